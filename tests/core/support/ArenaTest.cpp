// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/simd/Rows.hpp"

#include <gtest/gtest.h>

#include <cstdint>
#include <random>

namespace ignis {

namespace {

/// Takes arrays of random sizes, marks them, and checks that inner loans leave the marks alone.
void borrowInTurn(Arena& arena, std::mt19937& engine, int depth, std::vector<double*>& starts) {
    Arena::Loan loan(arena);
    std::vector<std::pair<double*, std::size_t>> taken;
    for (int mark = 10 * depth; mark < 10 * depth + 3; ++mark) {
        const std::size_t size = engine() % 300;
        double* const values = loan.take(size);
        EXPECT_EQ(reinterpret_cast<std::uintptr_t>(values) % 64, 0U);
        std::fill_n(values, size, mark);
        taken.emplace_back(values, size);
        starts.push_back(values);
        if (depth < 3) {
            borrowInTurn(arena, engine, depth + 1, starts);
        }
    }
    int mark = 10 * depth;
    for (const auto& [values, size] : taken) {
        EXPECT_EQ(std::count(values, values + size, mark++), size);
    }
}

TEST(Arena, KeepsLoansApartAndLendsTheSameMemoryAgain) {
    for (const std::size_t expectedBytes : {0, 4000, 1000000}) {
        Arena arena(expectedBytes);
        std::vector<double*> starts[2];
        for (std::vector<double*>& step : starts) {
            std::mt19937 engine(expectedBytes);
            borrowInTurn(arena, engine, 0, step);
        }
        EXPECT_EQ(starts[1], starts[0]);
    }
}

TEST(Arena, RefusesAnOuterLoan) {
    Arena arena;
    Arena::Loan outer(arena);
    const Arena::Loan inner(arena);
    EXPECT_THROW(outer.take(1), std::logic_error);
}

TEST(Arena, ACopyOfALentTableOutlastsTheLoan) {
    Arena arena;
    Rows copy;
    for (const double value : {1.0, 2.0}) {
        Arena::Loan loan(arena);
        const Rows lent = [&] {
            Rows table(3, 4, loan);
            std::fill(table[0], table[3], value);
            return table;
        }();
        if (value == 1) {
            copy = lent;
        }
    }
    EXPECT_EQ(std::count(copy[0], copy[3], 1.0), 12);
}

} // namespace

} // namespace ignis
