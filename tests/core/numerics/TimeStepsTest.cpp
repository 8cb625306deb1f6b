// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/TimeSteps.hpp"

#include "core/numerics/RungeKutta.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace {

TEST(NextTimeStep, FallsAtOnceAndRisesGentlyToItsLimit) {
    EXPECT_NEAR(ignis::nextTimeStep(1, 5, 0.5, 10), 0.1, 1e-15);
    EXPECT_EQ(ignis::nextTimeStep(1, 0, 0.5, 1.1), 1.1);

    constexpr double courantPerSecond = 100;
    double step = 1e-6;
    for (int i = 0; i < 100; ++i) {
        const double next = ignis::nextTimeStep(step, courantPerSecond * step, 0.5, 1);
        EXPECT_LE(next, 1.2 * step);
        EXPECT_LE(courantPerSecond * next, 0.5);
        step = next;
    }
    EXPECT_NEAR(courantPerSecond * step, 0.5, 1e-12);
}

TEST(BackwardWeight, IsExactForAParabolaAtUnequalSteps) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform(0.1, 3);
    const auto value = [](double t) { return 2 * t - 3 * t * t; };
    for (int i = 0; i < 100; ++i) {
        const double before = uniform(random);
        const double step = uniform(random);
        const double w = ignis::backwardWeight(step, before);
        const double earlierMean = (value(0) - value(-before)) / before;
        const double rateAtEnd = 2 - 6 * step;
        EXPECT_NEAR(w * rateAtEnd + (1 - w) * earlierMean, value(step) / step, 1e-12);
    }
}

TEST(SourceIncrement, ReachesEquilibriumWithoutOvershoot) {
    // The source is decay (1 - q), from q = 0.
    for (const double decay : {1e-3, 1.0, 1e9}) {
        const double q = ignis::sourceIncrement(decay, decay, 1.0);
        EXPECT_LT(q, 1);
        EXPECT_NEAR(q, decay * (1 - q), 1e-15 * decay);
    }
}

TEST(RungeKutta, HasItsOrder) {
    for (const int order : {1, 2, 3}) {
        // dq/dt = -2 t q², whose solution is 1/(1 + t²).
        const auto error = [&](int steps) {
            const double h = 2.0 / steps;
            double q = 1;
            for (int i = 0; i < steps; ++i) {
                const double start = q;
                for (const auto& stage : ignis::flux::rungeKuttaStages(order)) {
                    const double rate = -2 * (i + stage.from) * h * q * q;
                    q = stage.keep * start + (1 - stage.keep) * (q + h * rate);
                }
            }
            return std::abs(q - 0.2);
        };
        EXPECT_NEAR(std::log2(error(200) / error(400)), order, 0.05);
    }
}

} // namespace
