// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/LowMach.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace {

using namespace ignis::lowMach;

/// The rise of pressure that leaves no excess.
double riseThatFits(const Expansion& gas) {
    return gas.excess / gas.compressibility;
}

TEST(LowMach, GasThatIsSqueezedIntoItsCellFollowsTheIsentrope) {
    constexpr double p = 1e5;
    constexpr double gamma = 1.4;
    constexpr double excess = 1e-6;
    const double isentropic = p * (std::pow(1 + excess, gamma) - 1);
    EXPECT_NEAR(riseThatFits(withEnthalpy({excess, 1 / p}, gamma, 0)), isentropic, 1e-7);

    // Halfway, the gas has been compressed at constant enthalpy, and is still owed that heat.
    const double half = 0.5 * isentropic;
    EXPECT_NEAR(half + riseThatFits(withEnthalpy({excess - half / p, 1 / p}, gamma, half)),
                isentropic, 1e-7);

    // The internal energy has already had the work of pushing the excess in.
    EXPECT_NEAR(riseThatFits(withInternalEnergy({gamma * excess, 1 / p}, gamma)), isentropic, 1e-7);
}

TEST(LowMach, ALargeCorrectionOfTheFluxIsCarriedUpwind) {
    EXPECT_NEAR(correctionWeightOf<double>(0.5, 1e-6, 1), 0.5, 1e-11);
    EXPECT_EQ(correctionWeightOf<double>(0.5, 0, 0), 0.5);
    EXPECT_EQ(correctionWeightOf<double>(0.5, 1, -2), 0.75);
    EXPECT_EQ(correctionWeightOf<double>(0.5, 1, 0), 1);
    EXPECT_EQ(correctionWeightOf<double>(0.5, -1, 0), 0);
}

/// Without a flux, "upwind" is the side that owns the face, which depends on the decomposition.
TEST(LowMach, AFaceWithoutFluxFavoursNeitherSide) {
    EXPECT_EQ(correctionWeightOf<double>(1, 0, 0), 0.5);
    EXPECT_EQ(correctionWeightOf<double>(0, 0, 0), 0.5);
    EXPECT_NEAR(carriedVolume<double>(1, 0, 0, 99, 1), 1.0 / 50, 1e-15);
    EXPECT_NEAR(carriedVolume<double>(1, 0, 0, 1, 99), 1.0 / 50, 1e-15);
}

TEST(LowMach, MechanicalPowerIsPaidInFullInTheEnd) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform;
    constexpr double largestDrain = 2;
    double owed = 0;
    double unpaid = 0;
    double largestDebt = 0;
    for (int i = 0; i < 200; ++i) {
        const double step = 0.5 + uniform(random);
        const double power = i < 50 ? 5 - 15 * uniform(random) : 0;
        const double paid = payablePower(power, largestDrain, 1 / step, owed);
        EXPECT_GE(paid, -largestDrain);
        unpaid += (paid - power) * step;
        EXPECT_NEAR(owed, unpaid, 1e-12);
        largestDebt = std::max(largestDebt, owed);
    }
    EXPECT_GT(largestDebt, 10);
    EXPECT_EQ(owed, 0);
}

} // namespace
