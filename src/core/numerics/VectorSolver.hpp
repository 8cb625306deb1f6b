// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/FaceMatrix.hpp"

#include <array>

namespace ignis::faceMatrix {

/// Solves for the three components of a vector at once. They share the entries of the faces, and
/// each has its own diagonal, its own source and its own number of iterations.
///
/// The iterates are those of OpenFOAM's methods of the same names. All three methods rest on
/// M = (P + L) P⁻¹ (P + U), where P is the diagonal or, for DILU, the pivots of the incomplete
/// factorisation. Two sweeps give both M⁻¹ r and its product with the matrix.
class VectorSolver {
public:
    using Triple = std::array<double, 3>;
    using Outcomes = std::array<Outcome, 3>;

    enum class Method {
        gaussSeidel,
        symmetricGaussSeidel,
        biCGStab ///< with DILU (van der Vorst, SIAM J. Sci. Stat. Comput. 13, 1992)
    };

    struct Faces {
        const double* upper;
        const double* lower;
        const double* coupling;
    };

    /// Three values for each cell, which the caller fills before solve().
    struct Cells {
        Triple* diagonal;
        Triple* source;
    };

    VectorSolver(const Pattern& pattern, Surroundings& surroundings);

    /// The loan must last until solve() has returned.
    Cells begin(Method method, Arena::Loan& loan);

    /// Improves the chosen components of x. Gauss-Seidel makes `sweeps` between two looks at the
    /// residual. All processes call it together.
    Outcomes solve(const Faces& faces, Triple* x, const std::array<bool, 3>& chosen,
                   const Controls& controls, int sweeps = 1);

private:
    void addCoupled(const Triple* values, Triple* image);
    Triple prepare(const Triple* x);
    void precondition(Triple* values, Triple* image);
    Triple advance(const Triple& step, const Triple* image, Triple* x);
    Triple sumOfProducts(const Triple* a, const Triple* b) const;
    void smooth(Triple* x, const Controls& controls, int sweeps);
    void stabilisedGradients(Triple* x, const Controls& controls);
    bool anyActive() const { return active_[0] || active_[1] || active_[2]; }

    Surroundings& surroundings_;
    const int cells_;
    std::vector<int> firstFace_; ///< that each cell owns
    const std::vector<int> neighbour_;
    const std::vector<int> coupled_;
    std::vector<Triple> own_;
    std::vector<Triple> beyond_;

    // Of the present solution.
    Method method_ = Method::biCGStab;
    Faces faces_{};
    Triple scale_{};
    Outcomes outcomes_;
    std::array<bool, 3> active_{};

    // On loan. Only BiCGStab has the last three.
    Triple* diagonal_ = nullptr;
    Triple* inversePivot_ = nullptr;
    Triple* residual_ = nullptr;
    Triple* correction_ = nullptr;
    Triple* image_ = nullptr;
    Triple* shadow_ = nullptr;
    Triple* direction_ = nullptr;
    Triple* imageOfDirection_ = nullptr;
};

} // namespace ignis::faceMatrix
