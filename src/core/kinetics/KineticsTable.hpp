// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/kinetics/RateTable.hpp"
#include "core/kinetics/StandardStateTable.hpp"

#include <array>
#include <vector>

namespace ignis {

/// A mechanism as flat lists for the kinetics kernel, with the sparsity of its Jacobian.
///
/// A step is a reaction, or one direction of a reaction that has an explicit reverse rate.
class KineticsTable {
public:
    using Index = RateTable::Index;

    static constexpr double coldest = RateTable::coldest;

    /// The most molecules on a side of an elementary step.
    static constexpr int maxMolecules = 3;

    /// A step that follows the law of mass action with few molecules on each side.
    struct Elementary {
        double factor = 0;
        Index slot = 0;
        Index reaction = 0;
        std::array<Index, 2 * maxMolecules> species{}; ///< the reactants, then the products
    };

    /// The elementary steps that one unrolled loop evaluates.
    struct Shape {
        int reactants = 0;
        int products = 0;
        bool reversible = false;
        bool backward = false; ///< the reverse directions of their reactions
        Index firstStep = 0;
        std::vector<Elementary> steps;
        /// For each step, each molecule in its rate and each molecule in the step: a Jacobian
        /// entry.
        std::vector<Index> targets;
    };

    /// A concentration to a power. A small whole order is listed as that many first powers.
    struct Power {
        Index species = 0;
        double order = 1;
        bool clipped = false;  ///< a negative concentration counts as 0
        bool levelled = false; ///< constant below the trace, instead of first order
    };

    using Stoichiometry = std::vector<std::pair<Index, double>>; ///< net coefficients, by species

    /// Any other step.
    struct General {
        RateTable::Term constant;
        Index step = 0;
        Index reaction = 0;
        bool reversible = false;
        bool backward = false;
        std::vector<Power> forward;
        std::vector<Power> reverse;
        Stoichiometry change;
        std::vector<Index> targets; ///< for each power and each change
        double logReverseFactor = 0;
    };

    /// The part of a step's derivative that comes through a collider.
    struct Collision {
        Index step = 0;
        RateTable::Dependence dependence;
        Stoichiometry change;
        std::vector<Index> targets; ///< for each excess efficiency and each change
    };

    /// An entry ∂ω_row/∂c_column that is not always zero, the total concentration held fixed.
    struct Entry {
        Index row = 0;
        Index column = 0;
    };

    explicit KineticsTable(const Mechanism& mechanism);

    /// The kernel adds to jacobian[i] for entries[i]. After this, to jacobian[places[i]].
    void relocate(const std::vector<Index>& places);

    /// Levels the negative orders of species in the steps that make them. First order below the
    /// trace would turn such an inhibitor into a catalyst of its own formation, which an integrator
    /// sets off or damps by chance.
    void levelSelfInhibition();

    std::size_t speciesCount;
    std::size_t reactionCount;
    Index stepCount = 0;
    std::size_t maxPowers = 0; ///< on a side of a general step
    StandardStateTable standardState;
    RateTable rates;
    std::vector<Shape> shapes;
    std::vector<General> generals;
    std::vector<Collision> collisions;
    std::vector<Entry> entries; ///< by row, then column
};

} // namespace ignis
