// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/Wavefronts.hpp"

namespace ignis::faceMatrix {

/// Conjugate gradients with a diagonal incomplete Cholesky preconditioner, for a symmetric positive
/// definite matrix. Its iterates are those of OpenFOAM's PCG with DIC.
///
/// The matrix is scaled so that its pivots are one. With L and U its triangles, the iteration then
/// works on (1 + L)⁻¹ A (1 + U)⁻¹, whose product with a vector costs two sweeps and nothing more
/// (Eisenstat, SIAM J. Sci. Stat. Comput. 2, 1981). The next residual's norm is predicted, so that
/// an iteration needs one sum over the processes (Meurant, Parallel Comput. 5, 1987).
class ConjugateGradients {
public:
    struct Equations {
        const double* diagonal;
        const double* offDiagonal; ///< of each inner face
        const double* coupling;
        const double* source;
    };

    ConjugateGradients(const Pattern& pattern, Surroundings& surroundings, Arena& arena);

    /// Improves x. All processes call it together.
    Outcome solve(const Equations& equations, double* x, const Controls& controls);

private:
    struct Norms {
        double residual; ///< Σ|b - A x|
        double scale;    ///< of residuals
        double squared;  ///< of the preconditioned residual
    };

    /// Of the direction p, its image q and the residual r.
    struct Products {
        double pq;
        double rq;
        double qq;
        double rr;
    };

    void claimMemory(Arena::Loan& loan);
    void fetchBeyond(const double* values);
    double gather(const Equations& equations, const double* x);
    Norms factorise(const Equations& equations, double mean);
    void advanceAndSweepBack(double step, double memory);
    Products sweepForward();
    double advanceAndMeasure(double step);

    Surroundings& surroundings_;
    Arena& arena_;
    const Wavefronts order_;
    const bool hasFaces_;
    const int cells_;
    const int rows_;

    // In the arena, by slot and by row.
    double* lower_ = nullptr;
    double* upper_ = nullptr;
    double* pivotRoot_ = nullptr;
    double* excess_ = nullptr; ///< diagonal/pivot - 2
    double* change_ = nullptr; ///< of x, times pivotRoot_
    double* residual_ = nullptr;
    double* direction_ = nullptr;
    double* sweptBack_ = nullptr; ///< the direction's image is the sum of these two
    double* sweptForward_ = nullptr;

    // By coupled face.
    std::vector<double> coupling_;
    std::vector<double> own_;
    std::vector<double> beyond_;
};

} // namespace ignis::faceMatrix
