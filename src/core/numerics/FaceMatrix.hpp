// SPDX-License-Identifier: GPL-3.0-or-later
// What the solvers of the flow's linear equations share. Their matrices have an entry on the
// diagonal for each cell, two for each inner face, and one for each coupled face:
//
//     (A x)_i = d_i x_i + Σ upper_f x_neighbour + Σ lower_f x_owner - Σ coupling_f x_beyond
#pragma once

#include "core/support/Arena.hpp"

#include <cstddef>
#include <vector>

namespace ignis::faceMatrix {

struct Pattern {
    int cells = 0;
    std::vector<int> owner;     ///< of each inner face, in rising order
    std::vector<int> neighbour; ///< above the owner
    std::vector<int> coupled;   ///< the cell of each coupled face
};

/// The other parts of a mesh that is cyclic or divided among processes.
class Surroundings {
public:
    virtual ~Surroundings() = default;

    /// Takes `width` values for each coupled face, and gives those of the face that it meets.
    virtual void exchange(const double* own, double* beyond, int width) = 0;

    /// Replaces the values by their sums over all processes.
    virtual void sum(double* values, std::size_t count) = 0;
};

/// Residuals are scaled as OpenFOAM scales them. With x̄ the mean of the first guess x₀ in every
/// cell, that is Σ|b - A x| / Σ(|A x₀ - A x̄| + |b - A x̄|).
struct Outcome {
    double initialResidual = 0;
    double finalResidual = 0;
    int iterations = 0;
    bool converged = false;
    bool singular = false; ///< the method met a zero divisor, and stopped
};

/// Added to the scale of residuals, which is zero for a uniform solution.
constexpr double leastScale = 1e-20;

/// A divisor below this counts as zero.
constexpr double leastDivisor = 1e-300;

struct Controls {
    double tolerance = 1e-6;
    double relativeTolerance = 0;
    int minIterations = 0;
    int maxIterations = 1000;

    /// The residual below which a solution has converged.
    double target(const Outcome& outcome) const {
        const double relative = relativeTolerance * outcome.initialResidual;
        return relative > tolerance ? relative : tolerance;
    }

    /// Notes the latest residual, and returns whether another iteration is due.
    bool goesOn(Outcome& outcome, double residual) const {
        outcome.finalResidual = residual;
        outcome.converged = residual < target(outcome);
        return outcome.iterations < minIterations ||
               (!outcome.converged && outcome.iterations < maxIterations);
    }
};

} // namespace ignis::faceMatrix
