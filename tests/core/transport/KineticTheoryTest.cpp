// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/KineticTheory.hpp"

#include "core/simd/InstructionSet.hpp"
#include "core/support/Constants.hpp"
#include "core/transport/BuiltInData.hpp"
#include "core/transport/Collision.hpp"
#include "core/transport/FaceFluxes.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <cmath>
#include <random>

namespace ignis {
namespace {

const TransportModel everything{DiffusionModel::multicomponent, true};

/// Enough species for the low-rank sums.
constexpr std::size_t many = 40;

/// Real gases, and after the sixth invented ones of up to 150 kg/kmol, some of them polar.
Mechanism gases(std::size_t count) {
    const std::vector<std::tuple<const char*, double, double>> known{
        {"H2", 2.016, 3.5}, {"N2", 28.014, 3.6}, {"H2O", 18.015, 4.3},
        {"He", 4.003, 2.5}, {"H", 1.008, 2.5},   {"nC7H16", 100.2, 25}};
    Mechanism mechanism;
    for (std::size_t k = 0; k < std::min(count, known.size()); ++k) {
        const auto& [name, molarMass, capacity] = known[k];
        mechanism.species.push_back(
            {name, molarMass, {}, {{300, 3000}, {{0, 0, capacity, 0, 0, 0, 0, 0, 0}}}, {}});
    }
    std::mt19937 engine(7);
    std::uniform_real_distribution<double> uniform;
    while (mechanism.species.size() < count) {
        const double size = uniform(engine);
        TransportData data =
            *builtInTransportData(mechanism.species.size() % 6 == 0 ? "NH3" : "CH4");
        data.wellDepth *= 0.6 + (1 + size) * uniform(engine);
        data.diameter *= 0.9 + size;
        mechanism.species.push_back({"S" + std::to_string(mechanism.species.size()),
                                     14 + 136 * size * size,
                                     {},
                                     {{300, 3000}, {{0, 0, 4 + 20 * size, 1e-3}}},
                                     data});
    }
    EXPECT_TRUE(completeTransportData(mechanism).missing.empty());
    return mechanism;
}

/// Mixtures over many decades, pure gases, no gas at all and negative traces, from 1 to 20,000 K.
void fillAtRandom(FaceBlock& block, std::size_t species) {
    std::mt19937 engine(11);
    std::uniform_real_distribution<double> uniform;
    block.count = FaceBlock::capacity - 3;
    for (std::size_t i = 0; i < block.count; ++i) {
        block.T[i] = i % 9 == 0 ? 1 : i % 9 == 1 ? 2e4 : 200 + 5800 * uniform(engine);
        block.gradT[i] = 1e6 * (uniform(engine) - 0.5);
        block.alpha[i] = block.mu[i] = 1e-5;
        for (std::size_t k = 0; k < species; ++k) {
            const double mixed = std::pow(uniform(engine), 8) + (k == i % species ? 0.1 : -1e-9);
            block.Y[k][i] = i <= species ? static_cast<double>(k == i) : mixed;
            block.gradY[k][i] = i == species ? 0 : 1e3 * (uniform(engine) - 0.5);
        }
    }
}

FaceFluxes fluxesOf(const Mechanism& mechanism, const TransportModel& model) {
    return {mechanism, GasBatch(mechanism), model,
            std::make_shared<KineticTheory>(mechanism, model)};
}

TEST(KineticTheory, ArgonHasItsMeasuredViscosityAndEuckensFactor) {
    const Species argon{"AR", 39.95, {}, {{300, 3000}, {{0, 0, 2.5}}}, builtInTransportData("Ar")};
    const double mu = Collision(argon, argon).viscosity(300);
    EXPECT_NEAR(mu, 2.27e-5, 0.06e-5);
    EXPECT_DOUBLE_EQ(pureConductivity(argon, 300), 3.75 * mu * constants::gasConstant / 39.95);
}

TEST(KineticTheory, EveryModelIsFicksLawInABinaryMixture) {
    const Mechanism mechanism = gases(2);
    const double T = 900;
    const std::vector<double> Y{0.1, 0.9};
    const double rhoD =
        IdealGas(mechanism).density(T, 1, Y.data()) *
        Collision(mechanism.species[0], mechanism.species[1]).pressureDiffusivity(T);
    for (const auto model : {DiffusionModel::mixtureAveraged, DiffusionModel::multicomponent}) {
        FaceBlock block(2);
        block.count = 1;
        block.T[0] = T;
        for (std::size_t k = 0; k < 2; ++k) {
            block.Y[k][0] = Y[k];
            block.gradY[k][0] = k == 0 ? 1 : -1;
        }
        fluxesOf(mechanism, {model}).evaluate(block);
        EXPECT_NEAR(block.flux[0][0] / rhoD, -1, 2e-3);
        EXPECT_NEAR(block.fastest[0] / rhoD, 1, 2e-3);
    }
}

TEST(KineticTheory, AnyStateGivesPositiveCoefficientsAndFluxesThatSumToZero) {
    for (const std::size_t species : std::vector<std::size_t>{1, 2, 6, many}) {
        const Mechanism mechanism = gases(species);
        for (const TransportModel& model : {everything, TransportModel{}}) {
            FaceBlock block(species);
            fillAtRandom(block, species);
            const KineticTheory theory(mechanism, model);
            const FaceFluxes fluxes = fluxesOf(mechanism, model);
            FaceBlock::Values lambda{};
            std::feclearexcept(FE_ALL_EXCEPT);
            theory.viscosity(block.count, block.Y.rows(), block.T.data(), block.mu.data());
            theory.conductivity(block.count, block.Y.rows(), block.T.data(), lambda.data());
            fluxes.evaluate(block);
            EXPECT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
            for (std::size_t i = 0; i < block.count; ++i) {
                SCOPED_TRACE(std::to_string(species) + " species, state " + std::to_string(i));
                EXPECT_GT(block.mu[i], 0);
                EXPECT_GT(lambda[i], 0);
                EXPECT_TRUE(std::isfinite(block.heatFlux[i] + block.fastest[i] + lambda[i]));
                double sum = 0;
                for (std::size_t k = 0; k < species; ++k) {
                    EXPECT_GT(block.rhoD[k][i], 0);
                    sum += block.flux[k][i];
                }
                EXPECT_NEAR(sum, 0, 1e-12);
            }
        }
    }
}

void expectSameInAnyLane(std::size_t species) {
    const Mechanism mechanism = gases(species);
    const FaceFluxes fluxes = fluxesOf(mechanism, everything);
    FaceBlock all(species);
    fillAtRandom(all, species);
    fluxes.evaluate(all);
    const std::string best = instructionSet::current();
    for (const std::string& set : instructionSet::available()) {
        instructionSet::select(set);
        for (std::size_t i = 0; i < all.count; ++i) {
            FaceBlock one(species);
            one.count = 1;
            one.T[0] = all.T[i];
            one.gradT[0] = all.gradT[i];
            for (std::size_t k = 0; k < species; ++k) {
                one.Y[k][0] = all.Y[k][i];
                one.gradY[k][0] = all.gradY[k][i];
            }
            fluxes.evaluate(one);
            for (std::size_t k = 0; k < species; ++k) {
                EXPECT_NEAR(one.flux[k][0], all.flux[k][i], set == best ? 0 : 1e-11) << set << i;
            }
        }
    }
    instructionSet::select(best);
}

TEST(KineticTheory, ResultsDependOnNeitherLaneNorInstructionSet) {
    expectSameInAnyLane(6);
    expectSameInAnyLane(many);
}

TEST(KineticTheory, LowRankSumsStayNearThoseOverAllPairs) {
    const Mechanism mechanism = gases(many);
    const TransportModel model{DiffusionModel::mixtureAveraged, true};
    ASSERT_LT(TransportFits(mechanism, false).lowRank.friction.rank(), 2 * many / 3);
    const KineticTheory lowRank(mechanism, model);
    FaceBlock ours(many), exact(many);
    for (FaceBlock* block : {&ours, &exact}) {
        fillAtRandom(*block, many);
        block->Y[0][many] = 1; // in place of no gas at all
        for (std::size_t i = 0; i < block->count; ++i) {
            block->T[i] = 300 + 2700.0 * i / (block->count - 1);
            // A pure gas gets a trace of another, from 1e-12 to 1.
            block->Y[(i + 7) % many][i] += std::pow(10, -static_cast<double>(i % 13));
        }
        const auto theory =
            std::make_shared<KineticTheory>(block == &ours ? lowRank : lowRank.pairByPair());
        theory->viscosity(block->count, block->Y.rows(), block->T.data(), block->mu.data());
        FaceFluxes(mechanism, GasBatch(mechanism), model, theory).evaluate(*block);
    }
    // Between the points of interpolation, errors may pass the tolerances of LowRankPairs a little.
    for (std::size_t i = 0; i < ours.count; ++i) {
        EXPECT_NEAR(ours.mu[i] / exact.mu[i], 1, 1e-6);
        EXPECT_NEAR(ours.fastest[i] / exact.fastest[i], 1, 1.2e-3);
        double largest = 0;
        double error = 0;
        for (std::size_t k = 0; k < many; ++k) {
            EXPECT_NEAR(ours.rhoD[k][i] / exact.rhoD[k][i], 1, 1.2e-3) << k << " in " << i;
            largest = std::max(largest, std::abs(exact.thermal[k][i]));
            error = std::max(error, std::abs(ours.thermal[k][i] - exact.thermal[k][i]));
        }
        EXPECT_LT(error, 0.05 * largest) << i;
    }
}

} // namespace
} // namespace ignis
