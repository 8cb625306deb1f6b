// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/IncompleteLu.hpp"

#include <cmath>

namespace ignis {

/// Solves A x = b for any number of scalars at once, where A is a TransportMatrix.
///
/// At the steps of an LES the incomplete LU factors are nearly exact, and one or two corrections by
/// them suffice. Where they gain too slowly, BiCGStab takes over (van der Vorst, SIAM J. Sci. Stat.
/// Comput. 13, 1992). Either way, a product with the matrix costs one exchange and one sum over the
/// processes, however many scalars there are. And however loose the tolerance, the sum of the
/// equations holds to round-off, so that the scalars are conserved.
class TransportSolver {
public:
    /// The iteration ends when the estimated error has fallen by the factor `required`, and is
    /// besides below `absolute` (a root mean square) or has fallen by the factor `relative`.
    struct Tolerance {
        double required = 0;
        double relative = 0;
        std::vector<double> absolute; ///< of each scalar
        int maxIterations = 1000;
    };

    struct Result {
        int iterations = 0;
        bool converged = true;
        std::vector<double> reduction; ///< the last estimate of the error, over the first
    };

    /// The matrix lasts as long as the loan. Errors are averaged over `totalCells`.
    TransportSolver(const FaceGraph& graph, Surroundings& surroundings, double totalCells,
                    Arena::Loan& loan);

    /// Upwind convection by the mass flux of an inner or coupled face, and diffusion by its
    /// conductance, both in kg/s.
    void setFace(std::size_t face, double flux, double conductance) {
        matrix_.out[face] = conductance + 0.5 * (std::abs(flux) + flux);
        matrix_.in[face] = conductance + 0.5 * (std::abs(flux) - flux);
    }

    /// A cell's mass over the time step. Call it after setting the faces.
    void setCell(std::size_t cell, double storage);

    const TransportMatrix& matrix() const { return matrix_; }

    /// Starts on a set of scalars with no additions. The caller fills the table that it returns,
    /// with b in their columns and 0 in any others. The loan holds the solution, and must be the
    /// innermost during solve().
    Rows& begin(std::size_t scalars, Arena::Loan& loan);

    /// What each scalar adds to a in a cell. The row stays in place until the next call.
    double* additions(std::size_t cell);

    /// All processes call it together.
    const Result& solve(const Tolerance& tolerance);

    /// x of a scalar. What the sum of its equations lacks is shared in proportion to |x|.
    double solution(std::size_t cell, std::size_t scalar) const {
        const double x = solution_[cell][scalar];
        return x + lackingShare_[scalar] * std::abs(x);
    }

private:
    template <class Work>
    void findRest(const Rows& y, Rows& rest, double* squares, Work meanwhile);
    bool iterateWhileFast(const Tolerance& tolerance);
    void iterateBiCGStab(int maxIterations);
    bool anyAbove(const double* squares);
    void conserve();

    const FaceGraph& graph_;
    Surroundings& surroundings_;
    double totalCells_;
    TransportMatrix matrix_;
    IncompleteLu factors_;

    std::size_t scalars_ = 0;
    Arena::Loan* loan_ = nullptr;
    Rows residual_;
    Rows solution_;
    Rows swept_;
    Rows sent_;
    Rows sums_;
    std::array<Rows, 4> krylov_;

    std::vector<double> totals_; ///< of b
    std::vector<double> firstSquares_;
    std::vector<double> targetSquares_;
    std::vector<double> lackingShare_;
    Result result_;
};

} // namespace ignis
