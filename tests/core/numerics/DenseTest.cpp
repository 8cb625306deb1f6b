// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/simd/Dense.hpp"

#include "core/simd/InstructionSet.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

using namespace ignis;

namespace {

void expectPlainLoops(std::size_t count, std::mt19937& random) {
    std::uniform_real_distribution<double> uniform(-1, 1);
    const auto drawn = [&](std::size_t size) {
        std::vector<double> values(size);
        std::generate_n(values.begin(), count, [&] { return uniform(random); });
        return values;
    };
    // One more value than they are told of shows a write past the end.
    const std::vector<double> x = drawn(count);
    const std::vector<double> y = drawn(count + 1);
    std::vector<double> sum = y;
    std::vector<double> bins(count + 1);
    dense::addScaled(count, 3, x.data(), sum.data());
    dense::binRoots(count, x.data(), 50, bins.data());
    double deficit = 0;
    for (std::size_t k = 0; k < count; ++k) {
        EXPECT_NEAR(sum[k], y[k] + 3 * x[k], 1e-15);
        EXPECT_EQ(bins[k], std::floor(50 * std::sqrt(std::max(x[k], 0.0))));
        deficit += std::max(-x[k] - y[k], 0.0);
    }
    EXPECT_EQ(sum[count], 0);
    EXPECT_EQ(bins[count], 0);
    EXPECT_NEAR(dense::deficit(count, x.data(), y.data()), deficit, 1e-13);

    const std::size_t rows = 1 + count % 5;
    Rows table(rows, dense::padded(count));
    const std::vector<double> padded = drawn(table.width());
    std::vector<double> expected(rows);
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t k = 0; k < count; ++k) {
            table[row][k] = uniform(random);
            expected[row] += table[row][k] * padded[k];
        }
    }
    std::vector<double> products(rows);
    dense::multiply(table, padded.data(), products.data());
    for (std::size_t row = 0; row < rows; ++row) {
        EXPECT_NEAR(products[row], expected[row], 1e-13);
    }
}

} // namespace

TEST(Dense, AgreesWithPlainLoopsAtEveryLengthAndInstructionSet) {
    const std::string chosen = instructionSet::current();
    std::mt19937 random(5);
    for (const std::string& name : instructionSet::available()) {
        instructionSet::select(name);
        for (std::size_t count = 1; count < 40; ++count) {
            SCOPED_TRACE(name + ", " + std::to_string(count));
            expectPlainLoops(count, random);
        }
    }
    instructionSet::select(chosen);
}
