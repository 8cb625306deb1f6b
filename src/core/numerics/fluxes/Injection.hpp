// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>

namespace ignis::flux {

/// Gas at rest in a plenum, with a constant ratio of heat capacities.
struct Plenum {
    double p;
    double T;
    double gamma;
    double cp;
};

/// The gas that enters a chamber. No gas enters if the speed is 0.
struct Injection {
    double p;
    double T;
    double speed;
};

/// The isentropic flow through a converging nozzle into a chamber of the given pressure. It is
/// blocked from the plenum's pressure upwards, and sonic below the critical one.
inline Injection inject(const Plenum& plenum, double chamber) {
    if (chamber >= plenum.p) {
        return {chamber, plenum.T, 0};
    }
    const double exponent = (plenum.gamma - 1) / plenum.gamma;
    const double p = std::max(chamber, plenum.p * std::pow(2 / (plenum.gamma + 1), 1 / exponent));
    const double T = plenum.T * std::pow(p / plenum.p, exponent);
    return {p, T, std::sqrt(2 * plenum.cp * (plenum.T - T))};
}

} // namespace ignis::flux
