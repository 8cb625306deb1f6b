// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/SpeciesIndex.hpp"
#include "core/readers/common/Source.hpp"

namespace ignis::reading {

class UnknownSpecies : public Fault {
public:
    explicit UnknownSpecies(std::string_view name);
};

/// A reaction equation, in the notation that CHEMKIN and Cantera share.
struct Equation {
    enum class Collision {
        none,
        thirdBody, ///< + M
        falloff    ///< (+M), or (+H2O)
    };
    struct Side {
        std::vector<Participant> species;
        Collision collision = Collision::none;
        std::optional<std::size_t> collider; ///< the H2O of (+H2O)
        bool photon = false;
    };
    Side left;
    Side right;
    bool reversible = true;

    /// A reaction that lacks only its rate and efficiencies.
    Reaction reaction(std::string_view text, std::size_t line) const;
};

/// Names may start with a digit and hold + ( ) or =: the declared species decide how the text
/// splits. Throws Fault.
Equation parseEquation(std::string_view text, const SpeciesIndex& index);

/// Sets the order of a species, which need not take part in the reaction. Throws Fault.
void setOrder(std::vector<Participant>& side, std::size_t species, double order);

double totalOrder(const std::vector<Participant>& side);

/// Whether the net rate vanishes at equilibrium: for each species, the reverse order less the
/// forward one is its net coefficient.
bool ordersKeepEquilibrium(const Reaction& reaction);

/// Reaction::reverseFactor, if k/K_c is to be formed with concentrations in the unit 1/`volume`,
/// where `volume` is in m³/kmol. Throws Fault.
double reverseFactor(const Reaction& reaction, double volume);

} // namespace ignis::reading
