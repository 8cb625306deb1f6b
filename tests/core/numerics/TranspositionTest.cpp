// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/scalars/Transposition.hpp"

#include "PeriodicGrid.hpp"

#include "core/integrators/SampleMechanism.hpp"
#include "core/simd/InstructionSet.hpp"

#include <gtest/gtest.h>

namespace ignis {

namespace {

struct SomeColumns {
    std::vector<std::vector<double>> values;
    std::vector<double*> starts;

    SomeColumns(std::size_t count, std::size_t length, test::PeriodicGrid& grid)
        : values(count, std::vector<double>(length)) {
        for (std::vector<double>& column : values) {
            std::generate(column.begin(), column.end(), [&] { return grid.random(); });
            starts.push_back(column.data());
        }
    }

    Rows packed() const {
        Rows table(values[0].size(), Rows::widthFor(values.size(), Rows::line));
        rows::pack({starts.begin(), starts.end()}, table.size(), table, 0);
        return table;
    }
};

/// Runs with every instruction set, and with numbers of columns on both sides of a vector's width.
template <class Check>
void forEachShape(Check check) {
    const std::string chosen = instructionSet::current();
    for (const std::string& instructions : instructionSet::available()) {
        instructionSet::select(instructions);
        for (const unsigned columns : {1, 8, 19}) {
            test::PeriodicGrid grid(columns);
            check(columns, grid);
        }
    }
    instructionSet::select(chosen);
}

TEST(Transposition, MovesEveryValueToItsPlaceAndBack) {
    forEachShape([](std::size_t count, test::PeriodicGrid& grid) {
        constexpr std::size_t length = 77;
        const SomeColumns given(count, length, grid);
        const Rows table = given.packed();
        SomeColumns back(count, length, grid);
        rows::copyToColumns(table, length, back.starts);
        EXPECT_EQ(back.values, given.values);

        back.starts[0] = nullptr;
        rows::addToColumns(table, length, back.starts);
        for (std::size_t i = 0; i < length; ++i) {
            for (std::size_t k = 0; k < table.width(); ++k) {
                ASSERT_EQ(table[i][k], k < count ? given.values[k][i] : 0);
                ASSERT_TRUE(k >= count || back.values[k][i] == (k > 0 ? 2 : 1) * table[i][k]);
            }
        }
    });
}

TEST(Transposition, SamplesAndCarriesAsALoopOverTheFacesDoes) {
    forEachShape([](std::size_t count, test::PeriodicGrid& grid) {
        const Rows table = SomeColumns(count, grid.cells, grid).packed();
        const Rows corrections = SomeColumns(count, rows::FaceRun::capacity, grid).packed();
        rows::FaceRun faces;
        faces.count = 21;
        for (std::size_t f = 0; f < faces.count; ++f) {
            faces.from[f] = grid.first[f];
            faces.to[f] = grid.second[f];
            faces.weights[f] = grid.random();
            faces.deltas[f] = grid.random();
            faces.areas[f] = grid.random();
        }
        const SomeColumns values(table.width(), rows::FaceRun::capacity, grid);
        const SomeColumns gradients(table.width(), rows::FaceRun::capacity, grid);
        rows::sample(table, faces, values.starts.data(), gradients.starts.data(), &corrections);
        Rows inflow(grid.cells, table.width());
        rows::carry(faces, gradients.starts.data(), inflow);

        for (std::size_t k = 0; k < count; ++k) {
            std::vector<double> expected(grid.cells);
            for (std::size_t f = 0; f < faces.count; ++f) {
                const double from = table[faces.from[f]][k];
                const double to = table[faces.to[f]][k];
                const double gradient = faces.deltas[f] * (to - from) + corrections[f][k];
                const double weight = faces.weights[f];
                ASSERT_NEAR(values.values[k][f], weight * from + (1 - weight) * to, 1e-15);
                ASSERT_NEAR(gradients.values[k][f], gradient, 1e-15);
                expected[faces.from[f]] -= faces.areas[f] * gradient;
                expected[faces.to[f]] += faces.areas[f] * gradient;
            }
            for (int i = 0; i < grid.cells; ++i) {
                ASSERT_NEAR(inflow[i][k], expected[i], 1e-14);
            }
        }
    });
}

TEST(EnthalpyRows, HoldTheFitOfEverySpeciesAtEveryTemperature) {
    const GasBatch gas(sample::mechanism());
    const rows::EnthalpyRows fits(gas, Rows::widthFor(gas.size(), Rows::line));
    const std::size_t n = Rows::widthFor(gas.size(), Rows::line);
    for (const double T : {50.0, 300.0, 999.0, 1001.0, 2500.0, 9000.0}) {
        for (std::size_t k = 0; k < gas.size(); ++k) {
            const double* const c = fits.at(T) + k;
            double h = c[6 * n] * std::log(T) + c[7 * n] / T;
            for (std::size_t power = 0; power < 6; ++power) {
                h += c[power * n] * std::pow(T, power);
            }
            double expected = 0;
            gas.speciesEnthalpy(k, 1, &T, &expected);
            EXPECT_NEAR(h, expected, 1e-11 * std::abs(expected) + 1e-6) << T << " K";
        }
    }
}

} // namespace

} // namespace ignis
