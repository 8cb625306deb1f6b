// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Species.hpp"

#include <cmath>

/// The dimensionless standard-state properties that a NASA fit gives.
namespace ignis::nasa {

/// cp/R
inline double heatCapacity(const NasaCoefficients& a, double T) {
    const double r = 1 / T;
    return (a[0] * r + a[1]) * r + a[2] + T * (a[3] + T * (a[4] + T * (a[5] + T * a[6])));
}

/// h/(R T), heat of formation included
inline double enthalpy(const NasaCoefficients& a, double T) {
    const double r = 1 / T;
    const double logTerm = a[1] == 0 ? 0 : a[1] * std::log(T);
    return (a[7] + logTerm - a[0] * r) * r + a[2] +
           T * (a[3] * 0.5 + T * (a[4] * (1.0 / 3) + T * (a[5] * 0.25 + T * a[6] * 0.2)));
}

/// s/R
inline double entropy(const NasaCoefficients& a, double T) {
    const double r = 1 / T;
    return a[8] - (0.5 * a[0] * r + a[1]) * r + a[2] * std::log(T) +
           T * (a[3] + T * (a[4] * 0.5 + T * (a[5] * (1.0 / 3) + T * a[6] * 0.25)));
}

} // namespace ignis::nasa
