// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Problem.hpp"
#include "core/mechanism/Invariants.hpp"

#include <utility>
#include <vector>

namespace ignis {

/// The reaction of a zone's mean state, of which a member takes its share: that of the reactants
/// which limit it.
class ChangeMap {
public:
    ChangeMap(const Problem& mean, const Outcome& outcome);

    /// The zone's change, less its source.
    const std::vector<double>& reaction() const { return reaction_; }

    /// Of a member that has these mass fractions, with its source's.
    double share(const double* available) const;

private:
    std::vector<double> reaction_;

    /// A member's share is the sum over these species of the factor times its mass fraction.
    std::vector<std::pair<std::size_t, double>> limiting_;
};

/// Puts the change of a cell together from its own source and the zones of its states.
///
/// Where the reaction would take more of a species than the cell has, other species of the same
/// elements make up the difference or, failing that, the reaction is cut short. So a cell keeps its
/// elements, and reaction takes none of its mass fractions below zero.
class CellChange {
public:
    explicit CellChange(const Mechanism& mechanism) : invariants_(mechanism) {}

    /// Takes Y and the source of any of the cell's states, which must stay until finish().
    void start(const Problem& cell);
    void add(const ChangeMap& zone, double weight);
    void finish(std::vector<double>& dY);

private:
    void keepNonNegative(std::vector<double>& dY) const;

    Invariants invariants_;
    const Problem* cell_ = nullptr;
    const double* available_ = nullptr; ///< Y, or else withSource_
    std::vector<double> withSource_;
    std::vector<double> reaction_;
};

} // namespace ignis
