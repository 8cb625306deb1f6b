// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/ThreadRanks.hpp"
#include "core/acceleration/balancing/BalancedIntegrator.hpp"
#include "core/acceleration/balancing/BalancingPlan.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

using namespace ignis;

namespace {

using Costs = std::vector<double>;

/// Hands a problem back as its outcome, at the cost that was expected.
class Echo : public Integrator {
public:
    void integrate(ProblemSet& problems) override {
        Problem problem;
        for (std::size_t i = problems.size(); i-- > 0;) {
            problems.load(i, problem);
            problems.store(i, of(problem));
        }
    }
    std::string description() const override { return "echo"; }

    static Outcome of(const Problem& problem) {
        Outcome outcome{problem.T < 0 ? Outcome::Status::failed : Outcome::Status::solved,
                        problem.Y, problem.T, problem.subStep, problem.expectedCost};
        std::vector<double>& all = outcome.dY;
        all.insert(all.end(), problem.source.begin(), problem.source.end());
        all.insert(all.end(), {problem.p, problem.dt, static_cast<double>(problem.constraint)});
        all.insert(all.end(), problem.multipliers.begin(), problem.multipliers.end());
        return outcome;
    }
};

double totalOf(const Costs& costs) {
    return std::accumulate(costs.begin(), costs.end(), 0.0);
}

/// Moves the problems as the ranks would, and returns the imbalance that is left.
double replay(std::vector<Costs> ranks, double tolerance) {
    Costs loads(ranks.size());
    std::transform(ranks.begin(), ranks.end(), loads.begin(), totalOf);
    std::map<std::pair<int, int>, std::vector<Transfer>> byRoundAndSender;
    std::vector<int> sends(ranks.size());
    std::vector<int> receipts(ranks.size());
    for (const Transfer& transfer : planTransfers(loads, tolerance)) {
        byRoundAndSender[{transfer.round, transfer.from}].push_back(transfer);
        EXPECT_LE(++sends[transfer.from], maxFanOut);
        EXPECT_LE(++receipts[transfer.to], 3 + 1 / tolerance);
    }
    for (const auto& [key, transfers] : byRoundAndSender) {
        Costs amounts;
        for (const Transfer& transfer : transfers) {
            amounts.push_back(transfer.cost);
        }
        const Costs held = std::exchange(ranks[key.second], {});
        const std::vector<int> choice = chooseProblems(held, amounts);
        for (std::size_t i = 0; i < held.size(); ++i) {
            ranks[choice[i] < 0 ? key.second : transfers[choice[i]].to].push_back(held[i]);
        }
    }
    const double mean = totalOf(loads) / static_cast<double>(loads.size());
    std::transform(ranks.begin(), ranks.end(), loads.begin(), totalOf);
    return *std::max_element(loads.begin(), loads.end()) / mean - 1;
}

} // namespace

TEST(Collectives, GiveEveryRankTheSame) {
    for (const int size : {1, 2, 3, 5, 8, 13}) {
        const ThreadRanks run(size, [&](Communicator& ranks) {
            Costs all(size);
            std::iota(all.begin(), all.end(), 0);
            EXPECT_EQ(allGather(ranks, {static_cast<double>(ranks.rank())}), all);
            double sum = ranks.rank();
            double largest = sum;
            allReduce(ranks, {&sum}, {&largest});
            EXPECT_EQ(sum, totalOf(all));
            EXPECT_EQ(largest, size - 1);
        });
    }
}

TEST(BalancingPlan, LeavesAnEvenLoadAlone) {
    EXPECT_TRUE(planTransfers({100, 102, 98}, 0.03).empty());
    EXPECT_TRUE(planTransfers({0, 0}, 0.03).empty());
}

TEST(BalancingPlan, Evens4096Ranks) {
    constexpr int size = 4096;
    std::mt19937 random(2);
    std::lognormal_distribution<double> spread(0, 1);
    // For each rank, the number of its problems and their typical cost. A problem cannot be
    // split, so none costs more than a tenth of the mean load.
    using Load = std::function<std::pair<int, double>(int)>;
    const std::map<std::string, Load> loads{
        {"one rank has it all", [](int r) { return std::pair(r == 77 ? 400000 : 0, 5.0); }},
        {"a thin flame", [](int r) { return std::pair(200, r % 64 < 2 ? 8.0 : 1.0); }},
        {"a kernel", [](int r) { return std::pair(r < 40 ? 2000 : 100, r < 40 ? 8.0 : 1.0); }},
        {"a ramp", [](int r) { return std::pair(150, 1 + r / 400.0); }},
        {"random", [&](int) { return std::pair(int(100 * spread(random)), 1 + random() % 4); }},
        {"idle ranks", [](int r) { return std::pair(r % 20 == 0 ? 0 : 150, 1.0); }}};
    for (const auto& [name, load] : loads) {
        std::vector<Costs> ranks(size);
        for (int rank = 0; rank < size; ++rank) {
            const auto [count, cost] = load(rank);
            for (int i = 0; i < count; ++i) {
                ranks[rank].push_back(cost * std::min(spread(random), 5.0));
            }
        }
        const double imbalance = replay(ranks, 0.03);
        std::cout << name << ": imbalance " << 100 * imbalance << "%\n";
        EXPECT_LE(imbalance, 0.1) << name;
    }
}

TEST(BalancedIntegrator, ReturnsEachOutcomeToItsProblem) {
    for (const int size : {2, 3, 7, 90}) { // 90 ranks take three rounds
        const ThreadRanks run(size, [&](Communicator& ranks) {
            std::mt19937 random(ranks.rank());
            std::uniform_real_distribution<double> uniform(-1, 9);
            const auto list = [&](std::size_t n) { return Costs(n, uniform(random)); };
            std::vector<Problem> problems(ranks.rank() == 1 ? 100 * size : ranks.rank() % 3 * 20);
            for (Problem& problem : problems) {
                problem = {uniform(random),    uniform(random),    list(3),
                           uniform(random),    uniform(random),    Constraint(random() % 2),
                           list(random() % 2), list(random() % 4), 2 + uniform(random)};
            }
            Echo echo;
            BalancedIntegrator balanced(echo, ranks, 0.03);
            const std::vector<Outcome> outcomes = balanced.solve(problems);
            for (std::size_t i = 0; i < problems.size(); ++i) {
                const Outcome expected = Echo::of(problems[i]);
                const auto parts = [](const Outcome& o) {
                    return std::tie(o.status, o.dY, o.dT, o.subStep, o.cost);
                };
                EXPECT_TRUE(parts(outcomes[i]) == parts(expected));
            }
            EXPECT_GT(balanced.report().imbalanceBefore, 0.99);
            EXPECT_LT(balanced.report().imbalanceAfter, 0.1);
        });
        for (const std::set<int>& partners : run.partners) {
            EXPECT_LE(partners.size(), 26U); // 7 hops of 2 or so, and the fan-out
        }
    }
}
