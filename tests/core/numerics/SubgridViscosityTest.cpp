// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/SubgridViscosity.hpp"

#include <gtest/gtest.h>

namespace ignis::subgrid {

namespace {

constexpr double filterWidth = 2e-3;
constexpr double rate = 500;
constexpr VelocityGradient<double> shear{0, rate, 0, 0, 0, 0, 0, 0, 0};
constexpr VelocityGradient<double> rotation{0, rate, 0, -rate, 0, 0, 0, 0, 0};

TEST(SubgridViscosity, WaleVanishesInShearButNotInRotation) {
    EXPECT_EQ(wale(shear, filterWidth, 0.325), 0);
    EXPECT_EQ(wale({}, filterWidth, 0.325), 0);

    // The square of the gradient is diag(-1, -1, 0) rate², so G:G is ⅔ rate⁴.
    const double expected = std::pow(0.325 * filterWidth, 2) * std::pow(2.0 / 3, 0.25) * rate;
    EXPECT_NEAR(wale(rotation, filterWidth, 0.325), expected, 1e-14 * expected);
}

TEST(SubgridViscosity, SmagorinskyIsTheClassicalModelWithoutDilatation) {
    const double squaredConstant = 0.094 * std::sqrt(0.094 / 1.048);
    const double expected = squaredConstant * filterWidth * filterWidth * rate;
    EXPECT_NEAR(smagorinsky(shear, filterWidth, 0.094, 1.048), expected, 1e-14 * expected);
    EXPECT_EQ(smagorinsky(rotation, filterWidth, 0.094, 1.048), 0);
}

TEST(SubgridViscosity, OnlyCompressionFeedsSmagorinsky) {
    const auto uniform = [](double s) {
        return VelocityGradient<double>{s, 0, 0, 0, s, 0, 0, 0, s};
    };
    EXPECT_NEAR(smagorinsky(uniform(rate), filterWidth, 0.094, 1.048), 0, 1e-18);
    const double expected = 0.094 * filterWidth * (2 * rate * filterWidth / 1.048); // Ck Δ √k
    EXPECT_NEAR(smagorinsky(uniform(-rate), filterWidth, 0.094, 1.048), expected, 1e-14 * expected);
}

} // namespace

} // namespace ignis::subgrid
