// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/simd/Rows.hpp"

#include <algorithm>
#include <cstddef>

namespace ignis::flux {

/// The places in a cell's row. All values of a cell lie side by side, in groups of four, so that a
/// pass over the faces reads and limits four of them with one instruction. Spare places hold zero.
namespace slot {

constexpr std::size_t group = Rows::group;

// Conserved variables, per unit volume, and their fluxes.
constexpr std::size_t density = 0;
constexpr std::size_t energy = 1;   ///< sensible and kinetic
constexpr std::size_t momentum = 4; ///< and the next two
constexpr std::size_t species = 8;  ///< and all that follow

// Reconstructed variables share those places, and add two: see Variables.
constexpr std::size_t pressure = 2;
constexpr std::size_t sound = 3;

/// The length of a row. A gas of one species carries none.
constexpr std::size_t count(std::size_t carriedSpecies) {
    return species + Rows::widthFor(carriedSpecies);
}

} // namespace slot

using ignis::Rows;

/// ρu²/2 of a row of conserved variables.
inline double kineticEnergy(const double* row) {
    const double* m = row + slot::momentum;
    return 0.5 * (m[0] * m[0] + m[1] * m[1] + m[2] * m[2]) / row[slot::density];
}

/// The most negative of a row's species, or 0.
inline double leastSpecies(const double* row, std::size_t width) {
    double least = 0;
    for (const double* group = row + slot::species; group < row + width; group += slot::group) {
        least = std::min({least, std::min(group[0], group[1]), std::min(group[2], group[3])});
    }
    return least;
}

/// row = a row + b other
inline void combine(double* __restrict row, double a, const double* __restrict other, double b,
                    std::size_t width) {
    for (std::size_t i = 0; i < width; i += slot::group) {
#pragma GCC unroll 4
        for (std::size_t j = 0; j < slot::group; ++j) {
            row[i + j] = a * row[i + j] + b * other[i + j];
        }
    }
}

/// A mass fraction counts as negative below this; nearer zero it is round-off.
constexpr double negativeMassFraction = -1e-14;

/// Whether a step has made a mass fraction negative. One that was negative before is no fault of
/// the step, unless it has more than doubled.
inline bool turnedNegative(const double* before, const double* after, std::size_t width) {
    const double floor = negativeMassFraction * after[slot::density];
    if (leastSpecies(after, width) >= floor) {
        return false;
    }
    bool sound = true;
    for (std::size_t i = slot::species; i < width; ++i) {
        sound &= after[i] >= std::min(2 * before[i], 0.0) + floor;
    }
    return !sound;
}

} // namespace ignis::flux
