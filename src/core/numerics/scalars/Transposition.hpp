// SPDX-License-Identifier: GPL-3.0-or-later
// Moves values between rows, whose width is a multiple of Rows::line, and an array for each column.
// The mesh is fastest to walk by rows, and the gas is fastest to evaluate by columns.
// pack() and sample() also take the narrower multiples of Rows::group.
#pragma once

#include "core/numerics/scalars/ScalarTables.hpp"

namespace ignis::rows {

/// Fills `count` rows from `first` on. Columns beyond those given become zero.
void pack(const std::vector<const double*>& columns, std::size_t count, Rows& table,
          std::size_t first);

/// Adds the first `count` rows to the columns, or copies them. A null column is left out.
void addToColumns(const Rows& table, std::size_t count, const std::vector<double*>& columns);
void copyToColumns(const Rows& table, std::size_t count, const std::vector<double*>& columns);

/// A few faces, by the rows on their two sides. Entries beyond `count` are read, but never used.
struct FaceRun {
    static constexpr std::size_t capacity = 48;

    std::size_t count = 0;
    std::array<int, capacity> from{};
    std::array<int, capacity> to{};
    std::array<double, capacity> weights{}; ///< of `from`, in a linear interpolation
    std::array<double, capacity> deltas{};  ///< turn a difference into a gradient
    std::array<double, capacity> areas{};
};

/// Interpolates each column to the faces. If `gradients` is given, it receives those along the
/// normal, plus the rows of `corrections` if that is. Both have an array of FaceRun::capacity for
/// every column of the table.
void sample(const Rows& table, const FaceRun& faces, double* const* values,
            double* const* gradients = nullptr, const Rows* corrections = nullptr);

/// Moves each column's flux times the area from the first row of each face to the second.
void carry(const FaceRun& faces, const double* const* fluxes, Rows& inflow);

/// Three rows for each of the cells, as RowGradient gives them.
void findGradients(const ScalarTables& tables, const std::vector<int>& cells, Rows& gradients);

/// A cell's gradient along a direction, which is to be added to a row.
struct Projection {
    int row;
    int cell; ///< its place in the table of gradients
    Point direction;
};

void project(const Rows& gradients, const std::vector<Projection>& parts, Rows& sums);

} // namespace ignis::rows
