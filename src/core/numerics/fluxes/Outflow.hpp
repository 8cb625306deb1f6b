// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>

namespace ignis::flux {

/// A gas on its way out through a boundary.
struct Outflow {
    double speed; ///< along the outward normal
    double p;
    double T;
};

/// The state on a face beyond which the pressure is given: that of the cell, after the isentropic
/// wave that takes it to this pressure (Toro, Riemann Solvers, section 4.2),
///
///     u + 2c/(γ - 1) = constant,   p ∝ c^(2γ/(γ - 1)).
///
/// The gas expands no further than to the speed of sound, and not at all if it is faster.
inline Outflow expandTo(double pressure, const Outflow& cell, double gamma, double R) {
    const double exponent = 2 * gamma / (gamma - 1);
    const double sound = std::sqrt(gamma * R * cell.T);
    const double choked = (2 + (gamma - 1) * cell.speed / sound) / (gamma + 1);
    const double ratio = std::max(std::pow(pressure / cell.p, 1 / exponent), std::min(choked, 1.0));
    return {cell.speed + 2 * sound * (1 - ratio) / (gamma - 1), cell.p * std::pow(ratio, exponent),
            cell.T * ratio * ratio};
}

} // namespace ignis::flux
