// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/Efficiency.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <cmath>
#include <random>

namespace ignis::efficiency {
namespace {

TEST(Efficiency, ColinGivesTheWorkedExample) {
    EXPECT_NEAR(colin(10, 5, 0.1), 1.552457, 1e-6);
    EXPECT_NEAR(colinAlpha(100), 2 * 0.69314718056 / (3 * 0.28 * 9), 1e-12);
}

TEST(Efficiency, PowerLawSaturatesInIntenseTurbulence) {
    EXPECT_DOUBLE_EQ(powerLaw(16, 1000), 4);
}

TEST(Efficiency, IsOneWithoutThickeningOrTurbulenceAndNeverLess) {
    std::mt19937 engine(3);
    std::uniform_real_distribution<double> exponent(-20, 4);
    std::feclearexcept(FE_ALL_EXCEPT);
    for (int i = 0; i < 20000; ++i) {
        const double F = 1 + std::pow(10, exponent(engine));
        const double v = std::pow(10, exponent(engine));
        EXPECT_EQ(colin(1, v, 0.1), 1);
        EXPECT_EQ(colin(F, 0, 0.1), 1);
        EXPECT_EQ(powerLaw(1, v), 1);
        EXPECT_EQ(powerLaw(F, 0), 1);
        EXPECT_GE(colin(F, v, 0.1), 1);
        EXPECT_GE(powerLaw(F, v), 1);
        EXPECT_LE(powerLaw(F, v), std::sqrt(F));
    }
    EXPECT_FALSE(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
}

} // namespace
} // namespace ignis::efficiency
