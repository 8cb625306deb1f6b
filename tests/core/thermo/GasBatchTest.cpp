// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/thermo/GasBatch.hpp"

#include "core/simd/InstructionSet.hpp"
#include "core/support/Constants.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace ignis {
namespace {

/// Species whose fits change at different temperatures, with a jump in enthalpy at each.
Mechanism unevenFits(bool inversePowers) {
    Mechanism mechanism;
    const std::vector<std::vector<double>> bounds{
        {200, 1000, 5000}, {300, 1387, 5000}, {200, 6000}, {200, 800, 2000, 6000}};
    for (const std::vector<double>& limits : bounds) {
        const double k = mechanism.species.size();
        Species species{"S" + std::to_string(mechanism.species.size()), 2 + 9 * k, {}, {}, {}};
        species.thermo.bounds = limits;
        for (std::size_t i = 1; i < limits.size(); ++i) {
            species.thermo.ranges.push_back({inversePowers ? 900 * k : 0, inversePowers ? -9.0 : 0,
                                             3 + k + 0.01 * i, 1e-3, -1e-7, 1e-11, 1e-16, -4e3 * k,
                                             0});
        }
        mechanism.species.push_back(species);
    }
    return mechanism;
}

/// Not a multiple of any number of lanes.
constexpr std::size_t count = 101;

struct RandomStates {
    RandomStates() {
        std::mt19937 engine(5);
        std::uniform_real_distribution<double> uniform;
        for (std::size_t i = 0; i < count; ++i) {
            T[i] = 200 + 5800 * uniform(engine);
            for (std::size_t k = 0; k < 4; ++k) {
                fractions[k][i] = uniform(engine);
            }
        }
    }

    std::array<double, 4> normalised(std::size_t i) const {
        const double sum = Y[0][i] + Y[1][i] + Y[2][i] + Y[3][i];
        return {Y[0][i] / sum, Y[1][i] / sum, Y[2][i] / sum, Y[3][i] / sum};
    }

    double T[count];
    double fractions[4][count];
    const double* Y[4] = {fractions[0], fractions[1], fractions[2], fractions[3]};
};

void expectSumsOfSpecies(const Mechanism& mechanism, Constraint constraint) {
    const IdealGas gas(mechanism);
    const GasBatch batch(mechanism);
    const RandomStates states;
    double energy[count], cp[count], R[count], h[count], speciesCp[count];
    batch.evaluate(constraint, count, states.Y, states.T, {energy, cp, R});
    batch.speciesEnthalpy(3, count, states.T, h);
    batch.speciesCp(3, count, states.T, speciesCp);
    std::vector<double> found(count, 300);
    EXPECT_TRUE(batch.temperature(constraint, count, states.Y, energy, found.data(), {}).empty());
    for (std::size_t i = 0; i < count; ++i) {
        const double T = states.T[i];
        const auto Y = states.normalised(i);
        EXPECT_NEAR(energy[i], gas.energy(constraint, T, Y.data()), 1e-13 * cp[i] * 6000);
        EXPECT_NEAR(cp[i], gas.cp(T, Y.data()), 1e-13 * cp[i]);
        EXPECT_NEAR(R[i], gas.gasConstant(Y.data()), 1e-13 * R[i]);
        EXPECT_NEAR(h[i], gas.speciesEnthalpy(3, T), 1e-13 * cp[i] * 6000);
        EXPECT_NEAR(speciesCp[i], gas.speciesCp(3, T), 1e-13 * speciesCp[i]);
        EXPECT_NEAR(found[i], T, 1e-12 * T);
    }
}

TEST(GasBatch, SumsEachSpeciesOwnFitOnEveryInstructionSet) {
    for (const std::string& name : instructionSet::available()) {
        instructionSet::select(name);
        for (const bool inversePowers : {false, true}) {
            expectSumsOfSpecies(unevenFits(inversePowers), Constraint::pressure);
            expectSumsOfSpecies(unevenFits(inversePowers), Constraint::volume);
        }
    }
    instructionSet::select(instructionSet::available().front());
}

TEST(GasBatch, AStateDoesNotDependOnItsNeighbours) {
    const GasBatch batch(unevenFits(false));
    const RandomStates states;
    double energy[count];
    batch.evaluate(Constraint::pressure, count, states.Y, states.T, {energy, nullptr, nullptr});
    std::vector<double> together(count, 1200);
    batch.temperature(Constraint::pressure, count, states.Y, energy, together.data(), {});
    for (std::size_t i = 0; i < count; ++i) {
        const double* Y[] = {states.Y[0] + i, states.Y[1] + i, states.Y[2] + i, states.Y[3] + i};
        double alone = 1200;
        batch.temperature(Constraint::pressure, 1, Y, energy + i, &alone, {});
        EXPECT_EQ(alone, together[i]);
    }
}

TEST(GasBatch, ReportsEnergiesOutOfReachAndSettlesInAJump) {
    const Mechanism mechanism = unevenFits(false);
    const IdealGas gas(mechanism);
    const GasBatch batch(mechanism);
    const double inJump = (gas.speciesEnthalpy(0, 1000) + gas.speciesEnthalpy(0, 1000.001)) / 2;
    const double energy[] = {inJump, -1e12, 1e12, NAN, HUGE_VAL};
    // No composition at all counts as the first species.
    const double none[5] = {};
    const double* Y[] = {none, none, none, none};
    std::vector<double> T(5, 700);
    EXPECT_EQ(batch.temperature(Constraint::pressure, 5, Y, energy, T.data(), {}),
              (std::vector<std::size_t>{1, 2, 3, 4}));
    EXPECT_NEAR(T[0], 1000, 1e-9);
    EXPECT_EQ(T[1], batch.minTemperature());
    EXPECT_EQ(T[2], batch.maxTemperature());
    EXPECT_TRUE(std::isnan(T[3]) && std::isnan(T[4]));
}

TEST(GasBatch, TheHeatsOfFormationAsDatumGiveSensibleEnthalpy) {
    const Mechanism mechanism = unevenFits(true);
    const IdealGas gas(mechanism);
    const std::vector<double> datum{gas.formationEnthalpy(0), gas.formationEnthalpy(1),
                                    gas.formationEnthalpy(2), gas.formationEnthalpy(3)};
    const GasBatch batch(mechanism, datum);
    const RandomStates states;
    const std::vector<double> T(count, constants::standardTemperature);
    double sensible[count], formation[count];
    batch.evaluate(Constraint::pressure, count, states.Y, T.data(), {sensible, nullptr, nullptr});
    batch.average(datum.data(), count, states.Y, formation);
    for (std::size_t i = 0; i < count; ++i) {
        EXPECT_NEAR(sensible[i], 0, 1e-7);
        EXPECT_NEAR(formation[i], gas.enthalpy(T[i], states.normalised(i).data()), 1e-7);
    }
}

} // namespace
} // namespace ignis
