// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/FrozenEddies.hpp"

#include "core/support/Constants.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace ignis {
namespace {

TEST(FrozenEddies, HaveUnitVarianceAndAGaussianCorrelationInEveryDirection) {
    constexpr double scale = 0.02;
    constexpr int samples = 20000;
    const FrozenEddies eddies(scale, 3);
    std::mt19937 random(1);
    std::uniform_real_distribution<double> place(-5, 5);
    for (const double distance : {0.0, 0.5 * scale, scale, 3 * scale}) {
        double mean = 0;
        double along = 0;
        double crossed = 0;
        for (int i = 0; i < samples; ++i) {
            FrozenEddies::Vector position{place(random), place(random), place(random)};
            const FrozenEddies::Vector here = eddies.at(position);
            position[i % 3] += distance;
            const FrozenEddies::Vector there = eddies.at(position);
            const int c = i / 3 % 3;
            mean += here[c] / samples;
            along += here[c] * there[c] / samples;
            crossed += here[c] * there[(c + 1) % 3] / samples;
        }
        // Four standard errors.
        EXPECT_NEAR(mean, 0, 0.03);
        EXPECT_NEAR(crossed, 0, 0.03);
        EXPECT_NEAR(along, std::exp(-constants::pi / 4 * std::pow(distance / scale, 2)), 0.04);
    }
}

TEST(FrozenEddies, TakeAnyRealisableStressesAlsoSingularOnes) {
    std::mt19937 random(2);
    std::normal_distribution<double> normal;
    for (int trial = 0; trial < 300; ++trial) {
        Stresses R{};
        const auto add = [](Stresses& sum, const FrozenEddies::Vector& u) {
            for (int i = 0, n = 0; i < 3; ++i) {
                for (int j = i; j < 3; ++j) {
                    sum[n++] += u[i] * u[j];
                }
            }
        };
        for (int rank = 0; rank < trial % 4; ++rank) {
            add(R, {normal(random), normal(random), normal(random)});
        }
        ASSERT_TRUE(isRealisable(R));
        Stresses made{};
        for (const FrozenEddies::Vector unit :
             {std::array{1., 0., 0.}, {0., 1., 0.}, {0., 0., 1.}}) {
            add(made, withStresses(R, unit));
        }
        for (std::size_t n = 0; n < R.size(); ++n) {
            EXPECT_NEAR(made[n], R[n], 1e-6);
        }
    }
    EXPECT_FALSE(isRealisable({1, 0, 0, -1, 0, 1}));
    EXPECT_FALSE(isRealisable({1, 0.9, 0.9, 1, -0.9, 1}));
}

} // namespace
} // namespace ignis
