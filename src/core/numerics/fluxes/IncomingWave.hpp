// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>

namespace ignis::flux {

/// The gas in a cell at an open boundary.
struct OpenCell {
    double speed; ///< along the outward normal
    double p;
    double sound;
    double gamma;

    /// ρ c
    double impedance() const { return gamma * p / sound; }
};

// The wave that enters through a boundary is described as that of a far field, which has the
// pressure pFar, the cell's entropy, and a speed. That speed is the boundary's only memory. A wave
// on its way out leaves it as it is, and so does a change of entropy.

/// The far field's speed at which the wave enters that the cell already holds.
inline double matchingFarSpeed(const OpenCell& cell, double pFar) {
    const double ratio = std::pow(pFar / cell.p, (cell.gamma - 1) / (2 * cell.gamma));
    return cell.speed - 2 * cell.sound * (1 - ratio) / (cell.gamma - 1);
}

/// The pressure on the face, where the cell's Riemann invariant u + 2c/(γ - 1) meets the far
/// field's u - 2c/(γ - 1). Nothing enters against a supersonic flow.
inline double pressureBetween(const OpenCell& cell, double pFar, double farSpeed) {
    if (cell.speed >= cell.sound) {
        return cell.p;
    }
    constexpr double leastRatio = 0.1; // of the speeds of sound; the face chokes long before
    const double excess = matchingFarSpeed(cell, pFar) - farSpeed;
    const double ratio = std::max(1 + (cell.gamma - 1) * excess / (4 * cell.sound), leastRatio);
    return cell.p * std::pow(ratio, 2 * cell.gamma / (cell.gamma - 1));
}

/// K = σ c (1 - M²)/L, the rate at which the incoming wave restores the pressure (Poinsot and Lele
/// 1992).
inline double relaxationRate(const OpenCell& cell, double sigma, double length) {
    const double Mach = cell.speed / cell.sound;
    return sigma * cell.sound * std::max(1 - Mach * Mach, 0.0) / length;
}

} // namespace ignis::flux
