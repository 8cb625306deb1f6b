// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Invariants.hpp"
#include "core/numerics/fluxes/Rows.hpp"

#include <optional>
#include <vector>

namespace ignis {

/// Keeps mass fractions from becoming negative without creating elements or energy.
///
/// Energies are sensible, so a change of composition δY at constant total energy changes them by
/// -Σ h_k δY_k, where h_k is the enthalpy of formation.
class CompositionRepair {
public:
    CompositionRepair(const Mechanism& mechanism, std::vector<double> formationEnthalpies);

    /// Fills negative mass fractions from the other species of the same gas, and returns the change
    /// of its energy, J/kg. Returns nothing, and leaves Y as it was, if they cannot give that much.
    std::optional<double> fillFromOtherSpecies(double* Y) const;

    /// Lets each species be produced at its rate, kg/(m³ s), in the first `count` rows, each for
    /// its duration. The density stays. Where other species cannot fill one that runs out, the
    /// reaction is cut short.
    void addReaction(flux::Rows& rows, std::size_t count, const double* const* rates,
                     const double* durations) const;

private:
    void cutReactionShort(const double* partialDensities, double density, double* Y) const;

    Invariants invariants_;
    std::vector<double> formation_;
    mutable std::vector<double> scratch_;
};

/// Raises one cell's negative mass fractions to zero, and scales all to sum to one again. Y[k]
/// points to the field of species k. Adds the mass that each gains to `excess`, for
/// restoreTotals(), and returns the mass that was lacking.
double clipMassFractions(const std::vector<double*>& Y, std::size_t cell, double mass,
                         std::vector<double>& excess);

/// Makes partial densities sum to the density: through the closing species if there is one (its
/// index is not negative) and it has enough to give, and otherwise by scaling all.
void closePartialDensities(double* partial, std::size_t count, double density, int closing);

} // namespace ignis
