// SPDX-License-Identifier: GPL-3.0-or-later
// Arithmetic on the values of one state, such as its mass fractions, with several of them in a
// vector. It is for work that differs too much from cell to cell to give each cell a lane.
#pragma once

#include "core/simd/Rows.hpp"

namespace ignis::dense {

/// The width of a table, and the length of a list, that hold so many values. The rest must be 0.
constexpr std::size_t padded(std::size_t count) {
    return Rows::widthFor(count, Rows::line);
}

/// sums[row] = Σ_k table[row][k] x[k], for a padded table and x.
void multiply(const Rows& table, const double* x, double* sums);

/// sum[k] += factor x[k]
void addScaled(std::size_t count, double factor, const double* x, double* sum);

/// Σ_k max(-(x[k] + change[k]), 0)
double deficit(std::size_t count, const double* x, const double* change);

/// bins[k] = floor(scale sqrt(max(x[k], 0)))
void binRoots(std::size_t count, const double* x, double scale, double* bins);

} // namespace ignis::dense
