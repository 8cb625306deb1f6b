// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/ThreadRanks.hpp"
#include "core/acceleration/balancing/BalancedIntegrator.hpp"
#include "core/acceleration/zoning/ZonedIntegrator.hpp"
#include "core/integrators/SampleMechanism.hpp"
#include "core/support/Error.hpp"

#include <gmock/gmock.h>

#include <numeric>

using namespace ignis;

namespace {

std::unique_ptr<Integrator> newRosenbrock() {
    return makeIntegrator("rosenbrock", sample::mechanism(), defaultSettings("rosenbrock"));
}

/// Clusters of problems, in which T differs by up to 100 `scatter` K and each mass fraction by up
/// to `scatter` of itself. With a scatter of 1, some lack a species.
std::vector<Problem> clusters(int count, int members, double scatter, bool withSource = false) {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> uniform(-1, 1);
    std::vector<Problem> problems;
    for (int cluster = 0; cluster < count; ++cluster) {
        const Problem centre = sample::randomProblem(random);
        for (int member = 0; member < members; ++member) {
            Problem& problem = problems.emplace_back(centre);
            problem.T += 100 * scatter * uniform(random);
            for (double& Y : problem.Y) {
                Y *= std::max(1 + 1.2 * scatter * uniform(random), 0.0);
            }
            problem.Y[sample::AR] = centre.Y[sample::AR];
            const double sum = std::accumulate(problem.Y.begin(), problem.Y.end(), 0.0);
            for (double& Y : problem.Y) {
                Y /= sum;
            }
            if (withSource) {
                problem.source.assign(problem.Y.size() + 1, 0);
                const double flow = 0.5 * problem.Y[sample::H2] * uniform(random) / problem.dt;
                problem.source[sample::H2] = flow;
                problem.source[sample::AR] = -flow;
            }
        }
    }
    std::shuffle(problems.begin(), problems.end(), random);
    return problems;
}

struct Zoning {
    explicit Zoning(const ZoneSettings& settings = {})
        : zoned(*direct, serial, sample::mechanism(), settings) {}

    std::unique_ptr<Integrator> direct = newRosenbrock();
    Communicator serial;
    ZonedIntegrator zoned;
};

ZoneSettings byPressureAlone() {
    ZoneSettings settings;
    settings.temperature = settings.composition = settings.radicals = settings.reactants = {};
    return settings;
}

std::vector<Problem> costing(std::vector<Problem> problems, double steps) {
    for (Problem& problem : problems) {
        problem.expectedCost = steps;
    }
    return problems;
}

/// Cells of three states, 40 K apart, as StoR makes them.
class ThreeStates final : public Workload {
public:
    static constexpr double weights[] = {0.2, 0.5, 0.3};

    explicit ThreeStates(std::vector<Problem> centres)
        : cells(std::move(centres)), changes(cells.size()) {}

    std::size_t size() const override { return 3 * cells.size(); }
    std::size_t statesOfCell(std::size_t /*first*/) const override { return 3; }
    double weight(std::size_t i) const override { return weights[i % 3]; }
    double expectedCost(std::size_t i) const override { return cells[i / 3].expectedCost; }
    void load(std::size_t i, Problem& problem) const override {
        problem = cells[i / 3];
        problem.T += 40 * static_cast<double>(i % 3);
    }
    void store(std::size_t i, const Outcome& outcome) override {
        changes[i / 3].resize(outcome.dY.size());
        for (std::size_t k = 0; k < outcome.dY.size(); ++k) {
            changes[i / 3][k] += weight(i) * outcome.dY[k];
        }
    }
    void storeCell(std::size_t i, const Outcome& outcome) override { changes[i / 3] = outcome.dY; }

    std::vector<Problem> cells;
    std::vector<std::vector<double>> changes;
};

} // namespace

TEST(Zoning, GivesACellTheWeightedChangeOfItsStates) {
    for (const bool withSource : {false, true}) {
        std::vector<Problem> cells = clusters(20, 1, 0, withSource);
        cells.insert(cells.end(), {cells[3], cells[7]});
        ThreeStates mapped(cells);
        ThreeStates exact(cells);
        Zoning zoning;
        zoning.zoned.integrate(mapped);
        zoning.direct->integrate(exact);
        EXPECT_EQ(zoning.zoned.report().cells, 22);
        EXPECT_EQ(zoning.zoned.report().zones, 60);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            EXPECT_THAT(mapped.changes[i],
                        testing::Pointwise(testing::DoubleNear(1e-13), exact.changes[i]));
        }
    }
}

TEST(Zoning, StepsAsideWhereZonesAreTooSmallOrReactionsTooCheap) {
    Zoning zoning;
    zoning.zoned.allowSteppingAside(true);
    const ZonedIntegrator::Report& report = zoning.zoned.report();
    zoning.zoned.solve(costing(clusters(50, 4, 0), 100));
    EXPECT_FALSE(report.steppedAside);
    EXPECT_NEAR(report.relativeCost.value_or(0), 0.25, 0.02);

    for (const bool cheap : {false, true}) {
        const std::vector<Problem> problems =
            cheap ? costing(clusters(5, 40, 0.01), 0.1) : costing(clusters(200, 1, 0), 100);
        const std::vector<Outcome> outcomes = zoning.zoned.solve(problems);
        EXPECT_TRUE(report.steppedAside);
        EXPECT_EQ(report.relativeCost.has_value(), !cheap);
        EXPECT_THAT(zoning.zoned.zones(), testing::Each(ZonedIntegrator::unzoned));
        const std::vector<Outcome> exact = zoning.direct->solve(problems);
        for (std::size_t i = 0; i < problems.size(); ++i) {
            EXPECT_EQ(outcomes[i].dY, exact[i].dY);
        }
    }
}

TEST(Zoning, KeepsFrozenProblemsFrozenWhenItStepsAside) {
    ZoneSettings settings;
    settings.frozenBelow = 1500;
    Zoning zoning(settings);
    zoning.zoned.allowSteppingAside(true);
    const std::vector<Problem> problems = clusters(60, 1, 0);
    const std::vector<Outcome> outcomes = zoning.zoned.solve(problems);
    const std::vector<Outcome> exact = zoning.direct->solve(problems);
    ASSERT_TRUE(zoning.zoned.report().steppedAside);
    EXPECT_THAT(zoning.zoned.report().frozen, testing::AllOf(testing::Gt(5), testing::Lt(55)));
    for (std::size_t i = 0; i < problems.size(); ++i) {
        const std::vector<double> none(exact[i].dY.size());
        EXPECT_THAT(outcomes[i].dY, testing::Pointwise(testing::DoubleNear(1e-13),
                                                       problems[i].T < 1500 ? none : exact[i].dY));
    }
}

/// So many that the cost is foretold from a sample of the zones.
TEST(Zoning, ForetellsTheSameCostOnAnyNumberOfRanks) {
    const std::vector<Problem> problems = costing(clusters(2400, 5, 0), 100);
    const ZoneSettings settings;
    const auto foretold = [&](Communicator& ranks) {
        const auto share = static_cast<std::ptrdiff_t>(problems.size()) / ranks.size();
        const auto first = problems.begin() + ranks.rank() * share;
        const ThreeStates part({first, first + share});
        ZoneCoordinates coordinates(sample::mechanism(), settings);
        ZoneKeys keys;
        Problem problem;
        for (std::size_t i = 0; i < part.size(); ++i) {
            part.load(i, problem);
            keys.emplace_back(coordinates.key(coordinates.cellKey(problem, 0), problem));
        }
        return ZoningCost(sample::mechanism(), settings)
            .relativeCost(part, keys, 3.0 * static_cast<double>(problems.size()), ranks);
    };
    Communicator alone;
    const double serial = foretold(alone);
    EXPECT_NEAR(serial, 0.2, 0.05);
    for (const int size : {2, 5}) {
        const ThreadRanks run(size,
                              [&](Communicator& ranks) { EXPECT_EQ(foretold(ranks), serial); });
    }
}

TEST(Zoning, IsExactForEqualProblems) {
    Zoning zoning;
    const std::vector<Problem> problems = clusters(20, 4, 0);
    const std::vector<Outcome> mapped = zoning.zoned.solve(problems);
    const std::vector<Outcome> exact = zoning.direct->solve(problems);
    EXPECT_EQ(zoning.zoned.report().zones, 20);
    for (std::size_t i = 0; i < problems.size(); ++i) {
        EXPECT_THAT(mapped[i].dY, testing::Pointwise(testing::DoubleNear(1e-13), exact[i].dY));
    }
}

TEST(Zoning, KeepsElementsAndSignsInZonesThatAreFarTooWide) {
    const Invariants invariants(sample::mechanism());
    for (const bool withSource : {false, true}) {
        Zoning zoning(byPressureAlone());
        const std::vector<Problem> problems = clusters(60, 30, 1, withSource);
        const std::vector<Outcome> mapped = zoning.zoned.solve(problems);
        ASSERT_LT(zoning.zoned.report().zones, 200);
        double reacted = 0;
        for (std::size_t i = 0; i < problems.size(); ++i) {
            std::vector<double> change = mapped[i].dY;
            for (std::size_t k = 0; k < change.size(); ++k) {
                ASSERT_GE(problems[i].Y[k] + change[k], withSource ? -1e-17 : 0);
                change[k] -= withSource ? problems[i].dt * problems[i].source[k] : 0;
            }
            std::vector<double> amounts(invariants.size());
            invariants.amounts(change.data(), amounts.data());
            ASSERT_THAT(amounts, testing::Each(testing::DoubleNear(0, 1e-14))); // kmol/kg
            reacted += std::abs(change[sample::H2O]);
        }
        EXPECT_GT(reacted, 1);
    }
}

TEST(Zoning, ReportsItsErrorWhichFallsWithTheBins) {
    const std::vector<Problem> problems = clusters(20, 60, 0.1);
    std::vector<double> errors;
    for (const ZoneSettings& settings : {byPressureAlone(), ZoneSettings()}) {
        Zoning zoning(settings);
        zoning.zoned.sampleWith(*zoning.direct, 1);
        const std::vector<Outcome> mapped = zoning.zoned.solve(problems);
        const std::vector<Outcome> exact = zoning.direct->solve(problems);
        double error = 0;
        double change = 0;
        for (std::size_t i = 0; i < problems.size(); ++i) {
            for (std::size_t k = 0; k < exact[i].dY.size(); ++k) {
                error += std::abs(mapped[i].dY[k] - exact[i].dY[k]);
                change += std::abs(exact[i].dY[k]);
            }
        }
        errors.push_back(zoning.zoned.report().error.massFractions);
        EXPECT_NEAR(errors.back(), error / change, 1e-12);

        zoning.zoned.sampleWith(*zoning.direct, 0.1);
        zoning.zoned.solve(problems);
        EXPECT_NEAR(zoning.zoned.report().error.samples, 120, 2);
    }
    EXPECT_LT(errors[1], errors[0]);
    EXPECT_LT(errors[1], 0.03);
}

TEST(Zoning, SeparatesWhatReactsDifferently) {
    Problem base = clusters(1, 1, 0).front();
    base.constraint = Constraint::pressure;
    std::vector<Problem> problems(10, base);
    problems[1].p *= 1.1;
    problems[2].dt *= 1.2;
    problems[3].constraint = Constraint::volume;
    problems[4].multipliers.assign(sample::mechanism().reactions.size(), 0.5);
    problems[5].multipliers.assign(sample::mechanism().reactions.size(), 0.4);
    problems[6].source.assign(base.Y.size() + 1, 0);
    problems[7].source = problems[6].source;
    problems[7].source.back() = 1e5 / base.dt;
    problems[8].Y[sample::H2O2] += 0.01;
    problems[9].T += 30;
    Zoning zoning;
    zoning.zoned.solve(problems);
    EXPECT_EQ(zoning.zoned.report().zones, 10);
}

TEST(Zoning, FreezesColdAndUnburnableProblems) {
    ZoneSettings settings;
    settings.frozenBelow = 600;
    settings.flammable = {1e-6, 20};
    const IdealGas gas(sample::mechanism());
    const auto mixture = [&](double T, double hydrogen, double oxygen) {
        Problem problem;
        problem.T = T;
        problem.p = 1e5;
        problem.dt = 1e-4;
        problem.Y = gas.massFractions({0, hydrogen, 0, oxygen, 0, 1, 0, 0, 3});
        return problem;
    };
    const ZoneCoordinates coordinates(sample::mechanism(), settings);
    EXPECT_NEAR(coordinates.equivalenceRatio(mixture(300, 3, 1).Y.data()), 1.5, 1e-14);

    Zoning zoning(settings);
    const std::vector<Outcome> outcomes = zoning.zoned.solve(
        {mixture(590, 2, 1), mixture(2000, 0, 1), mixture(2000, 41, 1), mixture(2000, 39, 1)});
    EXPECT_THAT(zoning.zoned.zones(), testing::ElementsAre(-1, -1, -1, 0));
    EXPECT_THAT(outcomes[2].dY, testing::Each(0.0));
    EXPECT_LT(outcomes[3].dY[sample::O2], 0);

    Mechanism bare = sample::mechanism();
    bare.elements.clear();
    EXPECT_THROW(ZoneCoordinates(bare, settings), InputError);
    EXPECT_NO_THROW(ZoneCoordinates(bare, ZoneSettings()));
}

TEST(Zoning, KeepsABadStateToItself) {
    std::vector<Problem> problems = clusters(1, 4, 0);
    problems[1].T = problems[2].Y[sample::H2O] = problems[3].Y[sample::AR] = std::nan("");
    const std::vector<Outcome> outcomes = Zoning().zoned.solve(problems);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        EXPECT_EQ(outcomes[i].status == Outcome::Status::failed, i > 0) << i;
    }
}

/// The means of the zones differ by round-off, as the ranks sum in another order.
void expectTheSameOnAnyNumberOfRanks(const Mechanism& mechanism, double tolerance) {
    const auto newDirect = [&] {
        return makeIntegrator("rosenbrock", mechanism, defaultSettings("rosenbrock"));
    };
    const std::vector<Problem> problems = clusters(100, 20, 0.01, true);
    const auto inner = newDirect();
    Communicator alone;
    ZonedIntegrator serial(*inner, alone, mechanism, {});
    const std::vector<Outcome> expected = serial.solve(problems);
    ASSERT_LT(serial.report().zones, 1000);

    for (const int size : {2, 3, 7, 32}) {
        const ThreadRanks run(size, [&](Communicator& ranks) {
            // Rank 0 has none.
            const std::size_t first = std::max(ranks.rank() - 1, 0) * problems.size() / (size - 1);
            const std::size_t last = ranks.rank() * problems.size() / (size - 1);
            const auto direct = newDirect();
            BalancedIntegrator balanced(*direct, ranks, 0.03);
            ZonedIntegrator zoned(balanced, ranks, mechanism, {});
            const std::vector<Outcome> outcomes =
                zoned.solve(std::vector<Problem>(problems.data() + first, problems.data() + last));
            EXPECT_EQ(zoned.report().zones, serial.report().zones);
            for (std::size_t i = 0; i < outcomes.size(); ++i) {
                EXPECT_EQ(zoned.zones()[i], serial.zones()[first + i]);
                EXPECT_THAT(outcomes[i].dY, testing::Pointwise(testing::DoubleNear(tolerance),
                                                               expected[first + i].dY));
            }
        });
        if (size == 32) { // no rank sees more than a part of the states
            const std::size_t everything = problems.size() * 2 * 28; // there and back
            EXPECT_THAT(run.numbersReceived, testing::Each(testing::Lt(everything / 8)));
        }
    }
}

TEST(Zoning, GivesTheSameOnAnyNumberOfRanks) {
    Mechanism mechanism = sample::mechanism();
    for (Reaction& reaction : mechanism.reactions) {
        for (auto* side : {&reaction.reactants, &reaction.products}) {
            for (Participant& part : *side) {
                part.order = part.order == 0 ? 0 : std::max(part.order, 1.0);
            }
        }
    }
    expectTheSameOnAnyNumberOfRanks(mechanism, 1e-12);
}

/// Their steps are chosen at a thousandth of absTol, where round-off has a say in them.
TEST(Zoning, GivesTheSameWithinAbsTolForOrdersBelowOne) {
    expectTheSameOnAnyNumberOfRanks(sample::mechanism(), defaultSettings("rosenbrock").absTol);
}
