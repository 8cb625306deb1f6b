// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace ignis::flux {

/// One stage of a strong-stability-preserving Runge-Kutta method, in the form of Shu and Osher
/// (1988): φ ← keep φⁿ + (1 - keep) (φ + h f(φ)). Times are fractions of the step h.
struct RungeKuttaStage {
    double keep;
    double from;   ///< the time of φ before the stage
    double to;     ///< and after it
    double weight; ///< the share of this stage's f in the whole step
};

/// The stages of the method of order 1 (Euler), 2 or 3.
inline std::vector<RungeKuttaStage> rungeKuttaStages(int order) {
    if (order == 1) {
        return {{0, 0, 1, 1}};
    }
    if (order == 2) {
        return {{0, 0, 1, 0.5}, {0.5, 1, 1, 0.5}};
    }
    return {{0, 0, 1, 1.0 / 6}, {0.75, 1, 0.5, 1.0 / 6}, {1.0 / 3, 0.5, 1, 2.0 / 3}};
}

} // namespace ignis::flux
