// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/FaceGraph.hpp"

namespace ignis {

/// The matrices of several transported scalars, a column of a table each:
///
///     (A x)_i = a_i x_i + Σ_faces (out_f x_i - in_f x_j)
///
/// The faces' coefficients are not negative and are shared by all scalars. So is a, a cell's mass
/// over the time step, except in the few cells where boundaries or sinks add to it.
struct TransportMatrix {
    double* out; ///< of each inner or coupled face, seen from its first cell
    double* in;
    double* storage; ///< the shared part of a
    double* outflow; ///< the sum of `out` over a cell's faces

    int* special; ///< each cell's row in `additions`, or -1
    std::vector<int> specialCells{};
    Rows additions{}; ///< to a
};

/// The diagonal incomplete LU factors of a TransportMatrix, in Eisenstat's form (SIAM J. Sci. Stat.
/// Comput. 2, 1981). With A = diag - L - U and the pivots D, the system A x = b becomes
///
///     Â y = (D - L)⁻¹ b,   Â = (D - L)⁻¹ A (D - U)⁻¹ D,   x = (D - U)⁻¹ D y
///
/// Â is close to the identity, so its residual has the units of x and estimates the error. The
/// scalars share their pivots, but for what their own additions add to them.
class IncompleteLu {
public:
    IncompleteLu(const FaceGraph& graph, const TransportMatrix& matrix, Arena::Loan& loan);

    /// The columns beyond the scalars only fill the rows.
    void factorise(std::size_t scalars);

    /// b = (D - L)⁻¹ b. Adds the sum of b before to sums[0], and of its squares after to sums[1].
    void start(Rows& b, Rows& sums) const;

    /// x = (D - U)⁻¹ D y
    void sweepDown(const Rows& y, Rows& x) const;

    /// rest = y - Â y, whose squares it adds to `squares`. `x` must come from sweepDown(y), with
    /// the rows beyond the coupled faces, and is used up. `rest` may be y.
    void findRest(const Rows& y, Rows& x, Rows& rest, double* squares) const;

    /// y = (D - U)⁻¹ D (y + rest). Adds Σ storage y to sums[0], and Σ storage |y| to sums[1].
    void finish(Rows& y, Rows& rest, Rows& sums) const;

    struct Factors {
        const FaceGraph& graph;
        const TransportMatrix& matrix;
        double* inversePivot;
        Rows specialInversePivot;
    };

private:
    Factors factors_;
};

} // namespace ignis
