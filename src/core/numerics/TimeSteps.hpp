// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>

namespace ignis {

/// The step that follows one of the given Courant number. It falls to its limit at once. It rises
/// by a fifth at most, and more slowly as it nears the limit, at the rates of OpenFOAM's solvers.
inline double nextTimeStep(double step, double courant, double maxCourant, double maxStep) {
    constexpr double leastCourant = 1e-15;
    const double room = maxCourant / (courant + leastCourant);
    return std::min(std::min({room, 1 + 0.1 * room, 1.2}) * step, maxStep);
}

/// The w with which the mean rate over a step, m = w f + (1 - w) m⁰, gives the second-order
/// backward formula. f is the rate at the end of the step, and m⁰ the mean over the step before.
inline double backwardWeight(double step, double previousStep) {
    return 1 / (1 + step / (step + previousStep));
}

/// The change of a conserved quantity over a step under a source that falls as the quantity rises,
/// at `decay` (1/s). The implicit Euler formula is stable however strong that sink is.
template <class Value>
Value sourceIncrement(const Value& rate, double decay, double step) {
    return rate * (step / (1 + decay * step));
}

} // namespace ignis
