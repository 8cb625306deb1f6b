// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/ReactingFractions.hpp"
#include "core/integrators/SampleMechanism.hpp"
#include "core/simd/InstructionSet.hpp"

#include <gtest/gtest.h>

namespace ignis {
namespace {

/// Random states that leave the last pack partly empty.
struct SampleBatch {
    static constexpr std::size_t count = StateRows::capacity - 3;

    SampleBatch() {
        std::mt19937 random(3);
        for (std::size_t i = 0; i < count; ++i) {
            problems.push_back(sample::randomProblem(random));
            T[i] = problems[i].T;
            p[i] = problems[i].p;
            Y.setState(i, problems[i].Y);
        }
    }

    Kinetics::States states() const { return {count, T, p, Y.rows()}; }

    const Mechanism mechanism = sample::mechanism();
    std::vector<Problem> problems;
    double T[count], p[count];
    StateRows Y{mechanism.species.size()};
};

void expectRatesOfSingleStates(const SampleBatch& batch) {
    const std::vector<Reaction>& reactions = batch.mechanism.reactions;
    Kinetics kinetics(batch.mechanism);
    StateRows forward(reactions.size()), reverse(reactions.size()), factors(reactions.size());
    StateRows omega(batch.Y.size());
    for (std::size_t j = 0; j < reactions.size(); ++j) {
        for (std::size_t i = 0; i < batch.count; ++i) {
            factors[j][i] = 1.0 / static_cast<double>(1 + i + j);
        }
    }
    kinetics.progressRates(batch.states(), Kinetics::Direction::forward, forward.rows());
    kinetics.progressRates(batch.states(), Kinetics::Direction::reverse, reverse.rows());
    kinetics.productionRates(batch.states(), factors.rows(), omega.rows());

    constexpr double roundOff = 1e-11; // of exponentials whose arguments reach 100
    std::vector<double> along(reactions.size()), against(reactions.size());
    for (std::size_t i = 0; i < batch.count; ++i) {
        const Problem& state = batch.problems[i];
        kinetics.progressRates(state.T, state.p, state.Y.data(), along.data(), against.data());
        std::vector<double> net(omega.size());
        double gross = 0;
        for (std::size_t j = 0; j < reactions.size(); ++j) {
            EXPECT_NEAR(forward[j][i], along[j], roundOff * std::abs(along[j]));
            EXPECT_NEAR(reverse[j][i], against[j], roundOff * std::abs(against[j]));
            const double rate = factors[j][i] * (along[j] - against[j]);
            gross += factors[j][i] * (std::abs(along[j]) + std::abs(against[j]));
            for (const Participant& used : reactions[j].reactants) {
                net[used.species] -= used.coefficient * rate;
            }
            for (const Participant& made : reactions[j].products) {
                net[made.species] += made.coefficient * rate;
            }
        }
        for (std::size_t k = 0; k < net.size(); ++k) {
            EXPECT_NEAR(omega[k][i], net[k], roundOff * gross);
        }
    }
}

TEST(BatchRates, AreThoseOfSingleStatesOnEveryInstructionSet) {
    for (const std::string& name : instructionSet::available()) {
        instructionSet::select(name);
        expectRatesOfSingleStates(SampleBatch());
    }
    instructionSet::select(instructionSet::available().front());
}

TEST(BatchRates, AStatesFractionsDoNotDependOnItsNeighbours) {
    const SampleBatch batch;
    const std::vector<double> mixingTimes(batch.count, 1e-4);
    ReactingFractions together(batch.mechanism);
    ReactingFractions alone(batch.mechanism);
    const StateRows& all = together.compute(batch.states(), mixingTimes.data());
    StateRows Y(batch.Y.size());
    std::vector<double> expected, found;
    for (std::size_t i = 0; i < batch.count; ++i) {
        Y.setState(0, batch.problems[i].Y);
        alone.compute({1, &batch.T[i], &batch.p[i], Y.rows()}, mixingTimes.data())
            .getState(0, expected);
        all.getState(i, found);
        EXPECT_EQ(found, expected);
    }
}

} // namespace
} // namespace ignis
