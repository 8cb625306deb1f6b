// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/splitting/TrustedShare.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace {

using ignis::TrustedShare;

TEST(TrustedShare, IsTheLargestThatKeepsEveryLimit) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform(-1, 1);
    for (int i = 0; i < 200; ++i) {
        TrustedShare share;
        double worst = 0;
        for (int k = 0; k < 4; ++k) {
            const double rate = uniform(random) * std::exp(2 * uniform(random));
            const double limit = std::exp(uniform(random));
            share.admit(rate, limit);
            worst = std::max(worst, std::abs(rate) / limit);
        }
        EXPECT_NEAR(share.value(), std::min(1.0, 1 / worst), 1e-15);
    }
}

TEST(TrustedShare, KeepsAReactorWarmUnlessReactionBalancedTheLoss) {
    constexpr double step = 1e-3;
    constexpr double T = 2000;
    constexpr double cp = 1400;
    constexpr double loss = 10 * cp * T / step;
    const auto shareAfter = [&](double balancedHeat) {
        TrustedShare share;
        share.admit(-loss, TrustedShare::energyLimit(1 / step, T, cp, balancedHeat));
        constexpr double heatForEachKgOfOxygen = 1.3e7;
        share.admit(balancedHeat / heatForEachKgOfOxygen,
                    TrustedShare::scalarLimit(1 / step, balancedHeat));
        return share.value();
    };
    EXPECT_NEAR(T - shareAfter(0) * loss * step / cp, 0.7 * T, 1e-9);
    EXPECT_EQ(shareAfter(loss), 1);
}

} // namespace
