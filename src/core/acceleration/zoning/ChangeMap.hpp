// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Problem.hpp"
#include "core/mechanism/Invariants.hpp"

#include <utility>
#include <vector>

namespace ignis {

/// Carries the change of a zone's mean state over to the zone's members.
///
/// A member gets its own source, and the zone's reaction in proportion to its share of the
/// reactants that limit it. Where that would take more of a species than the member has, other
/// species of the same elements make up the difference or, failing that, the reaction is cut short.
/// So a member keeps its elements, and reaction takes none of its mass fractions below zero.
class ChangeMap {
public:
    ChangeMap(const Problem& mean, const Outcome& outcome);

    /// Sets the member's change. `work` is scratch space.
    void apply(const Problem& member, const Invariants& invariants, std::vector<double>& dY,
               std::vector<double>& work) const;

private:
    double share(const double* available) const;
    void keepNonNegative(const double* available, double share, const Invariants& invariants,
                         std::vector<double>& dY) const;

    std::vector<double> reaction_; ///< the zone's change, less its source
    double largest_ = 0;           ///< consumption of any one species

    /// A member's share is the sum over these species of the factor times its mass fraction.
    std::vector<std::pair<std::size_t, double>> limiting_;
};

} // namespace ignis
