// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/fluxes/Rows.hpp"

#include <array>
#include <cmath>

namespace ignis::flux {

/// What is reconstructed in each place of a row, besides ρ and the mass fractions:
///
///                 momentum   energy             pressure   sound
///     central     ρu         e                  p/ρ        c        as in rhoCentralFoam
///     primitive   u          e - p/(ρ(γ - 1))   p          γ        keeps u and p at a contact
enum class Variables { central, primitive };

/// An ideal gas in a cell or on a face.
struct GasState {
    double density;
    std::array<double, 3> velocity;
    double T;
    double e;
    double cp;
    double R;
};

/// Fills a row of the reconstructed variables, except for the mass fractions.
inline void setVariables(Variables variables, const GasState& gas, double* row) {
    const double RT = gas.R * gas.T;
    const double cv = gas.cp - gas.R;
    const double gamma = gas.cp / cv;
    const bool central = variables == Variables::central;
    const double scale = central ? gas.density : 1;
    row[slot::density] = gas.density;
    row[slot::momentum] = scale * gas.velocity[0];
    row[slot::momentum + 1] = scale * gas.velocity[1];
    row[slot::momentum + 2] = scale * gas.velocity[2];
    row[slot::energy] = central ? gas.e : gas.e - cv * gas.T;
    row[slot::pressure] = central ? RT : gas.density * RT;
    row[slot::sound] = central ? std::sqrt(gamma * RT) : gamma;
}

/// The pressure of conserved variables in a gas that has kept the γ and the energy datum of a row
/// of primitive variables, as under the double flux (Abgrall and Karni 2001).
inline double frozenGammaPressure(const double* conserved, const double* primitive) {
    return (primitive[slot::sound] - 1) * (conserved[slot::energy] - kineticEnergy(conserved) -
                                           conserved[slot::density] * primitive[slot::energy]);
}

} // namespace ignis::flux
