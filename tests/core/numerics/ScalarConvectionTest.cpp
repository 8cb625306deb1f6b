// SPDX-License-Identifier: GPL-3.0-or-later
#include "PeriodicGrid.hpp"

#include "core/integrators/SampleMechanism.hpp"
#include "core/simd/InstructionSet.hpp"

#include <gtest/gtest.h>

#include <numeric>

namespace ignis {

namespace {

using LimiterKind = ScalarLimiter::Kind;
constexpr std::array limitedKinds{LimiterKind::limitedLinear, LimiterKind::vanLeer,
                                  LimiterKind::MUSCL};

/// Species at one temperature, each of random values up to its own size. Argon makes up the sum.
struct CarriedGas : test::PeriodicGrid {
    static constexpr double T = 700;
    const GasBatch gas{sample::mechanism()};
    const std::size_t species = gas.size();
    std::vector<double> sizes{0.2, 0.2, 0.1, 1e-2, 2e-3, 1e-3, 1e-6, 1e-12, 1, 1e6};
    ScalarConvection convection{graph, *this, {{1, 1, 1, 1, 1, 1, 1, 1, 1, 1e6}, &gas}};
    ScalarTables tables{graph, geometry, species + 2, arena};
    Rows& values = tables.values;
    std::vector<double> weights = std::vector<double>(graph.faces());

    explicit CarriedGas(unsigned seed) : PeriodicGrid(seed) {
        values.setZero();
        for (int i = 0; i < cells; ++i) {
            for (std::size_t k = 0; k + 1 < species; ++k) {
                values[i][k] = sizes[k] * random();
            }
        }
    }

    double enthalpy(const double* amounts) const {
        double sum = 0;
        for (std::size_t k = 0; k < species; ++k) {
            double h = 0;
            gas.speciesEnthalpy(k, 1, &T, &h);
            sum += amounts[k] * h;
        }
        return sum;
    }

    const Rows& carry(LimiterKind kind, const std::vector<double>& flux) {
        for (int i = 0; i < cells; ++i) {
            values[i][species - 1] = 1 - std::accumulate(values[i], values[i] + species - 1, 0.0);
            values[i][species] = enthalpy(values[i]);
            values[i][species + 1] = T;
        }
        for (std::size_t f = graph.innerFaces(); f < graph.faces(); ++f) {
            std::copy_n(values[second[f]], values.width(), values[graph.rowBeyond(f)]);
        }
        convection.carry(tables, {{kind}, onFaces(flux.data()), onFaces(weights.data())});
        return tables.inflow;
    }

    std::vector<double> windAlongX() const {
        std::vector<double> flux;
        for (const Point& area : areas) {
            flux.push_back(area[0]);
        }
        return flux;
    }
};

TEST(ScalarConvection, ConservesAndKeepsTheSumAndTheTemperature) {
    unsigned seed = 0;
    const std::string chosen = instructionSet::current();
    for (const std::string& instructions : instructionSet::available()) {
        instructionSet::select(instructions);
        for (const LimiterKind kind : limitedKinds) {
            CarriedGas grid(++seed);
            const std::vector<double> flux = grid.randomFluxes(1);
            const Rows& inflow = grid.carry(kind, flux);
            EXPECT_EQ(grid.exchanges, 1);

            std::vector<double> massInflow(grid.cells);
            for (std::size_t f = 0; f < flux.size(); ++f) {
                massInflow[grid.first[f]] -= flux[f];
                massInflow[grid.second[f]] += f < grid.graph.innerFaces() ? flux[f] : 0;
            }
            std::vector<double> totals(grid.species + 1);
            for (int i = 0; i < grid.cells; ++i) {
                EXPECT_NEAR(std::accumulate(inflow[i], inflow[i] + grid.species, 0.0),
                            massInflow[i], 1e-12);
                EXPECT_NEAR(inflow[i][grid.species], grid.enthalpy(inflow[i]), 1e-5);
                std::transform(totals.begin(), totals.end(), inflow[i], totals.begin(),
                               std::plus<>());
            }
            for (std::size_t k = 0; k < totals.size(); ++k) {
                EXPECT_NEAR(totals[k], 0, 1e-12 * grid.sizes[k]);
            }
        }
    }
    instructionSet::select(chosen);
}

/// A TVD scheme promises this for an explicit step at a Courant number of a half.
TEST(ScalarConvection, KeepsEverySpeciesBetweenItsCellAndTheOneUpwind) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        CarriedGas grid(seed);
        const Rows& inflow = grid.carry(limitedKinds[seed % 3], grid.windAlongX());
        for (int i = 0; i < grid.cells; ++i) {
            const int upwind = i % grid.width > 0 ? i - 1 : i + grid.width - 1;
            for (std::size_t k = 0; k < grid.species; ++k) {
                const auto [low, high] = std::minmax(grid.values[i][k], grid.values[upwind][k]);
                const double next = grid.values[i][k] + 0.5 * inflow[i][k];
                EXPECT_GE(next, low - 1e-14 * grid.sizes[k]);
                EXPECT_LE(next, high + 1e-14 * grid.sizes[k]);
            }
        }
    }
}

TEST(ScalarConvection, ASpeciesLimitsTheOthersOnlyAsFarAsItsMassMatters) {
    const auto weightOnARamp = [](double zigzag) {
        CarriedGas grid(0);
        grid.values.setZero();
        for (int i = 0; i < grid.cells; ++i) {
            grid.values[i][sample::O2] = 0.1 * (i % grid.width);
            grid.values[i][sample::H2O2] = zigzag * (i % grid.width % 2);
        }
        grid.carry(LimiterKind::limitedLinear, grid.windAlongX());
        const FaceGraph::Link toTheRight = grid.graph.links()[grid.graph.spans()[4].above];
        return grid.weights[toTheRight.face];
    };
    EXPECT_DOUBLE_EQ(weightOnARamp(0), 0.5);
    EXPECT_DOUBLE_EQ(weightOnARamp(1e-6), 0.5);
    EXPECT_DOUBLE_EQ(weightOnARamp(0.02), 1);

    // A weight that jumped would flicker in a steady run.
    double before = 0.5;
    for (int percent = 1; percent < 150; ++percent) {
        const double weight = weightOnARamp(0.1 * ScalarConvection::leastSay * percent / 100);
        EXPECT_NEAR(weight, before, 0.03);
        before = weight;
    }
    EXPECT_DOUBLE_EQ(before, 1);
}

} // namespace

} // namespace ignis
