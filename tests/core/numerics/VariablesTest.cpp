// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/fluxes/Variables.hpp"

#include <gtest/gtest.h>

namespace {

using namespace ignis::flux;
using Row = std::array<double, slot::count(2)>;

/// Air whose energy has a datum of its own.
constexpr GasState warmAir{0.8, {30, -40, 120}, 500, 1.5e5, 1004.5, 287};

Row conservedAir(double e) {
    Row row{};
    row[slot::density] = warmAir.density;
    row[slot::energy] = warmAir.density * (e + 0.5 * 130 * 130);
    for (std::size_t i = 0; i < 3; ++i) {
        row[slot::momentum + i] = warmAir.density * warmAir.velocity[i];
    }
    return row;
}

TEST(Variables, CentralOnesHoldTheMomentumAndTheSpeedOfSound) {
    Row row{};
    setVariables(Variables::central, warmAir, row.data());
    EXPECT_DOUBLE_EQ(kineticEnergy(row.data()), 0.5 * 0.8 * 130 * 130);
    EXPECT_DOUBLE_EQ(row[slot::sound], std::sqrt(1.4 * 287 * 500));
    EXPECT_DOUBLE_EQ(row[slot::pressure], 287 * 500);
}

TEST(Variables, FrozenGammaGivesThePressureOfAPerfectGas) {
    Row primitive{};
    setVariables(Variables::primitive, warmAir, primitive.data());
    for (const double rise : {0.0, 100.0}) {
        const Row heated = conservedAir(warmAir.e + (warmAir.cp - warmAir.R) * rise);
        EXPECT_NEAR(frozenGammaPressure(heated.data(), primitive.data()), 0.8 * 287 * (500 + rise),
                    1e-8);
    }
}

TEST(Rows, OnlyANewNegativeFractionCounts) {
    const auto turned = [](double before, double after) {
        Row first = conservedAir(0);
        Row second = first;
        first[slot::species + 1] = before;
        second[slot::species + 1] = after;
        return turnedNegative(first.data(), second.data(), first.size());
    };
    EXPECT_FALSE(turned(0.1, 0));
    EXPECT_FALSE(turned(0, -1e-15));
    EXPECT_TRUE(turned(0.1, -1e-9));
    EXPECT_FALSE(turned(-1e-9, -1.5e-9));
    EXPECT_TRUE(turned(-1e-9, -3e-9));
}

} // namespace
