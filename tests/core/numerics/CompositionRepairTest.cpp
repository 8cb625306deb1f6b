// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/CompositionRepair.hpp"

#include "core/integrators/SampleMechanism.hpp"
#include "core/numerics/RestoreTotals.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

namespace {

namespace slot = ignis::flux::slot;

class Repair : public testing::Test {
protected:
    using Values = std::vector<double>;

    Values formation() const {
        Values enthalpies;
        for (std::size_t k = 0; k < gas.size(); ++k) {
            enthalpies.push_back(gas.formationEnthalpy(k));
        }
        return enthalpies;
    }

    /// The elements, counted from the species' atoms, and then the enthalpy of formation.
    Values totals(const double* amounts) const {
        Values sums(mechanism.elements.size() + 1);
        for (std::size_t k = 0; k < gas.size(); ++k) {
            for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
                sums[e] += amounts[k] * mechanism.species[k].atoms[e] / gas.molarMasses()[k];
            }
            sums.back() += amounts[k] * gas.formationEnthalpy(k);
        }
        return sums;
    }

    /// `heat` is the sensible energy that was gained between the two.
    void expectConserved(const Values& before, const double* after, double heat) const {
        const Values first = totals(before.data());
        const Values last = totals(after);
        for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
            EXPECT_NEAR(last[e], first[e], 1e-14);
        }
        EXPECT_NEAR(last.back() + heat, first.back(), 1e-7);
    }

    /// Burns a mass of hydrogen in a row of the given partial densities. Returns the heat.
    double burn(Values& partial, double hydrogen) const {
        const Values& W = gas.molarMasses();
        Values rates(gas.size());
        rates[sample::H2] = -hydrogen;
        rates[sample::O2] = -0.5 * hydrogen * W[sample::O2] / W[sample::H2];
        rates[sample::H2O] = hydrogen * W[sample::H2O] / W[sample::H2];
        std::vector<const double*> arrays;
        for (const double& rate : rates) {
            arrays.push_back(&rate);
        }
        ignis::flux::Rows rows;
        rows.resize(1, slot::count(gas.size()));
        rows[0][slot::density] = std::accumulate(partial.begin(), partial.end(), 0.0);
        std::copy(partial.begin(), partial.end(), rows[0] + slot::species);
        const double duration = 1;
        repair.addReaction(rows, 1, arrays.data(), &duration);
        std::copy_n(rows[0] + slot::species, gas.size(), partial.begin());
        return rows[0][slot::energy];
    }

    const ignis::Mechanism mechanism = sample::mechanism();
    const ignis::IdealGas gas{mechanism};
    const ignis::CompositionRepair repair{mechanism, formation()};
    std::mt19937 random{1};
};

TEST_F(Repair, FillsARadicalFromTheOtherSpecies) {
    for (int i = 0; i < 100; ++i) {
        Values Y = sample::randomProblem(random).Y;
        Y[i % 2 == 0 ? sample::OH : sample::H] = -1e-6;
        const Values before = Y;
        const std::optional<double> heat = repair.fillFromOtherSpecies(Y.data());
        ASSERT_TRUE(heat);
        EXPECT_GE(*std::min_element(Y.begin(), Y.end()), 0);
        expectConserved(before, Y.data(), *heat);
    }
}

TEST_F(Repair, LeavesASpeciesThatNoOtherCanFill) {
    Values Y = sample::randomProblem(random).Y;
    Y[sample::AR] = -1e-3;
    const Values before = Y;
    EXPECT_FALSE(repair.fillFromOtherSpecies(Y.data()));
    EXPECT_EQ(Y, before);
}

TEST_F(Repair, ReactionConservesElementsAndEnergyEvenIfItOvershoots) {
    for (const double share : {0.3, 1.0, 1.001, 3.0}) {
        Values partial = sample::randomProblem(random).Y;
        const Values before = partial;
        const double heat = burn(partial, share * before[sample::H2]);
        EXPECT_GE(*std::min_element(partial.begin(), partial.end()), -1e-14);
        expectConserved(before, partial.data(), heat);
        if (share <= 1) {
            EXPECT_GT(heat, 0);
            EXPECT_NEAR(partial[sample::H2], (1 - share) * before[sample::H2], 1e-16);
        }
    }
}

TEST_F(Repair, ReactionStopsWhereTheFuelRunsOut) {
    Values partial(gas.size());
    partial[sample::H2] = 0.01;
    partial[sample::O2] = 0.99;
    burn(partial, 100);
    EXPECT_NEAR(partial[sample::H2], 0, 1e-12);
    const Values& W = gas.molarMasses();
    EXPECT_NEAR(partial[sample::H2O], 0.01 * W[sample::H2O] / W[sample::H2], 1e-12);
}

TEST(ClipMassFractions, WithRestoreTotalsKeepsEverySpecies) {
    std::vector<std::vector<double>> fields{{-0.01, 0.3, 0.5}, {0.41, 0.3, 0.1}, {0.6, 0.4, 0.4}};
    const auto given = fields;
    const std::vector<double> mass{2, 1, 3};
    const std::vector<double*> Y{fields[0].data(), fields[1].data(), fields[2].data()};
    std::vector<double> excess(Y.size());
    EXPECT_DOUBLE_EQ(ignis::clipMassFractions(Y, 0, mass[0], excess), 0.02);
    ignis::restoreTotals(mass.size(), Y, mass.data(), excess, [](double*, std::size_t) {});

    EXPECT_EQ(fields[0][0], 0);
    for (std::size_t i = 0; i < 3; ++i) {
        EXPECT_NEAR(fields[0][i] + fields[1][i] + fields[2][i], 1, 1e-15);
        EXPECT_NEAR(std::inner_product(mass.begin(), mass.end(), fields[i].begin(), 0.0),
                    std::inner_product(mass.begin(), mass.end(), given[i].begin(), 0.0), 1e-11);
    }
}

TEST(ClosePartialDensities, UsesTheClosingSpeciesWhileItLasts) {
    const auto closed = [](double density, int closing) {
        std::vector<double> partial{1, 2, 1};
        ignis::closePartialDensities(partial.data(), partial.size(), density, closing);
        return partial;
    };
    EXPECT_EQ(closed(5, 2), std::vector<double>({1, 2, 2}));
    EXPECT_EQ(closed(2, 2), std::vector<double>({0.5, 1, 0.5}));
    EXPECT_EQ(closed(8, -1), std::vector<double>({2, 4, 2}));
}

} // namespace
