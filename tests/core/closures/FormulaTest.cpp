// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/ReactingFractions.hpp"
#include "core/closures/TemperatureStates.hpp"
#include "core/integrators/SampleMechanism.hpp"

#include <gmock/gmock.h>

using namespace ignis;
using testing::DoubleNear;
using testing::Each;
using testing::Pointwise;

TEST(MixingTime, IsTheGeometricMeanOfTwoScales) {
    // τ_k = 1e-3 s and τ_Δ = 0.1 s
    EXPECT_NEAR(mixingTime(0.5, 1e-4, 10, 100), 0.5 * 1e-2, 1e-17);
    EXPECT_NEAR(flameSpeedFraction(2e-5, 0.5, 2.4e-4), 0.25, 1e-15);
}

TEST(MixingTime, VanishesWithoutTurbulence) {
    EXPECT_EQ(mixingTime(1, 1e-5, 0, 0), 0);
    EXPECT_EQ(mixingTime(1, 1e-5, 1e-15, 1e-15), 0);
    EXPECT_EQ(flameSpeedFraction(0, 0.5, 0), 1);
}

TEST(ReactingFractions, LetNoReactionOutrunTheMixing) {
    const Mechanism mechanism = sample::mechanism();
    ReactingFractions fractions(mechanism);
    Kinetics kinetics(mechanism);
    const IdealGas gas(mechanism);
    std::mt19937 random(1);
    std::vector<double> gamma;
    std::vector<double> forward(mechanism.reactions.size());
    std::vector<double> reverse(forward.size());
    const double mixing = 1e-4;
    for (int trial = 0; trial < 100; ++trial) {
        Problem s = sample::randomProblem(random);
        s.Y[trial % 7] = 0;
        StateRows Y(s.Y.size());
        Y.setState(0, s.Y);
        const Kinetics::States state{1, &s.T, &s.p, Y.rows()};
        fractions.compute(state, &mixing).getState(0, gamma);
        kinetics.progressRates(s.T, s.p, s.Y.data(), forward.data(), reverse.data());
        const double density = gas.density(s.T, s.p, s.Y.data());
        for (std::size_t j = 0; j < gamma.size(); ++j) {
            ASSERT_GE(gamma[j], 0);
            ASSERT_LE(gamma[j], 1);
            const double net = forward[j] - reverse[j];
            const Reaction& reaction = mechanism.reactions[j];
            for (const Participant& used : net > 0 ? reaction.reactants : reaction.products) {
                EXPECT_LE(gamma[j] * std::abs(net) * used.coefficient * mixing,
                          1.000001 * density * s.Y[used.species] / gas.molarMasses()[used.species]);
            }
        }
        const double noMixing = 0;
        fractions.compute(state, &noMixing).getState(0, gamma);
        EXPECT_THAT(gamma, Each(1.0));
    }
}

TEST(Quadrature, HatWeightsAreThoseOfTheNormalDistribution) {
    using List = std::vector<double>;
    EXPECT_THAT(hatQuadrature(3, 1).weights,
                Pointwise(DoubleNear(5e-6), List{0.22993, 0.54014, 0.22993}));
    EXPECT_THAT(hatQuadrature(3, 3).weights,
                Pointwise(DoubleNear(5e-6), List{0.13186, 0.73628, 0.13186}));
    EXPECT_THAT(hatQuadrature(5, 2).weights,
                Pointwise(DoubleNear(5e-6), List{0.05456, 0.25228, 0.38632, 0.25228, 0.05456}));
    EXPECT_EQ(hatQuadrature(5, 2).nodes, (List{-2, -1, 0, 1, 2}));
    EXPECT_EQ(hatQuadrature(1, 2).nodes, List{0});
}

TEST(Quadrature, GaussHermiteKeepsTheMoments) {
    for (const std::size_t count : {1, 2, 3, 4, 7, 64}) {
        const Quadrature rule = gaussHermiteQuadrature(count);
        double exact = 1;
        for (std::size_t power = 0; power < std::min<std::size_t>(2 * count, 12); power += 2) {
            double moment = 0;
            for (std::size_t i = 0; i < count; ++i) {
                moment += rule.weights[i] * std::pow(rule.nodes[i], power);
            }
            EXPECT_NEAR(moment / exact, 1, 1e-12) << count << " nodes, power " << power;
            exact *= static_cast<double>(power + 1);
        }
    }
}

TEST(TemperatureStates, StayInsideTheThermoRange) {
    const TemperatureStates states(hatQuadrature(3, 1), sample::mechanism()); // 200 to 6000 K
    EXPECT_EQ(states.temperature(0, 1000, 100), 900);
    EXPECT_EQ(states.temperature(0, 300, 500), 200);
    EXPECT_EQ(states.temperature(2, 5900, 500), 6000);
    EXPECT_EQ(states.temperature(1, 150, 20), 150);
}

TEST(TemperatureStates, AreOneWithoutVariance) {
    const TemperatureStates states(hatQuadrature(4, 1), sample::mechanism());
    std::vector<double> weights;
    for (std::size_t i = 0; i < states.size(); ++i) {
        weights.push_back(states.weight(i, 1000, 1e-9));
        EXPECT_EQ(states.temperature(i, 1000, 1e-9), 1000);
    }
    EXPECT_THAT(weights, testing::UnorderedElementsAre(1, 0, 0, 0));
}
