// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/ReactingFractions.hpp"

#include <cmath>

namespace ignis {

double mixingTime(double Cmix, double nuEff, double k, double epsilon) {
    // Turbulence models bound k at 1e-15 m²/s² rather than 0, and τ* grows as k and ε fall.
    constexpr double quiescent = 1e-12;
    constexpr double leastDissipation = 1e-100; // keeps the quotients finite
    if (k <= quiescent || epsilon <= leastDissipation || nuEff <= 0) {
        return 0;
    }
    return Cmix * std::sqrt(std::sqrt(nuEff / epsilon) * k / epsilon);
}

double flameSpeedFraction(double nu, double Su, double mixingTime) {
    return mixingTime > 0 ? nu / (nu + mixingTime * Su * Su) : 1;
}

} // namespace ignis
