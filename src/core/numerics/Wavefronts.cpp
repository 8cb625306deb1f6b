// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/Wavefronts.hpp"

#include <algorithm>
#include <numeric>

namespace ignis::faceMatrix {

namespace {

/// Cells are reordered within blocks of this many, so that neighbours stay close in memory.
constexpr int cellsInWavefrontBlock = 4096;

std::vector<int> wavefrontOrder(const Pattern& pattern) {
    std::vector<int> front(pattern.cells);
    for (std::size_t f = 0; f < pattern.owner.size(); ++f) {
        const int owner = pattern.owner[f];
        const int neighbour = pattern.neighbour[f];
        if (owner / cellsInWavefrontBlock == neighbour / cellsInWavefrontBlock) {
            front[neighbour] = std::max(front[neighbour], front[owner] + 1);
        }
    }
    const auto place = [&](int cell) {
        return std::pair(cell / cellsInWavefrontBlock, front[cell]);
    };
    std::vector<int> sorted(pattern.cells);
    std::iota(sorted.begin(), sorted.end(), 0);
    std::stable_sort(sorted.begin(), sorted.end(),
                     [&](int a, int b) { return place(a) < place(b); });

    std::vector<int> cells;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
        cells.push_back(sorted[i]);
        const bool endsFront = i + 1 == sorted.size() || place(sorted[i + 1]) != place(sorted[i]);
        if (endsFront && cells.size() % 2 == 1) {
            cells.push_back(Wavefronts::noCell);
        }
    }
    cells.shrink_to_fit();
    return cells;
}

Wavefronts::Triangle triangleOf(int rows, const std::vector<int>& rowOfCell,
                                const std::vector<int>& from, const std::vector<int>& to) {
    std::vector<int> entries(rows);
    for (const int cell : from) {
        ++entries[rowOfCell[cell]];
    }
    Wavefronts::Triangle triangle;
    triangle.firstSlot.resize(rows / 2 + 1);
    for (int row = 0; row < rows; row += 2) {
        triangle.firstSlot[row / 2 + 1] =
            triangle.firstSlot[row / 2] +
            std::max({Wavefronts::Triangle::leastSlots, entries[row], entries[row + 1]});
    }
    triangle.columns.assign(triangle.firstSlot.back(), {rows, rows});
    triangle.faces.assign(triangle.firstSlot.back(), {0, 0});
    for (int f = 0; f < static_cast<int>(from.size()); ++f) {
        const int row = rowOfCell[from[f]];
        const int slot = triangle.firstSlot[row / 2] + --entries[row];
        triangle.columns[slot][row % 2] = rowOfCell[to[f]];
        triangle.faces[slot][row % 2] = f;
    }
    return triangle;
}

} // namespace

Wavefronts::Wavefronts(const Pattern& pattern) : cells(wavefrontOrder(pattern)) {
    const int rows = static_cast<int>(cells.size());
    std::vector<int> rowOfCell(pattern.cells);
    for (int row = 0; row < rows; ++row) {
        if (cells[row] != noCell) {
            rowOfCell[cells[row]] = row;
        }
    }
    for (const int cell : pattern.coupled) {
        coupledRows.push_back(rowOfCell[cell]);
    }
    lower = triangleOf(rows, rowOfCell, pattern.neighbour, pattern.owner);
    upper = triangleOf(rows, rowOfCell, pattern.owner, pattern.neighbour);
}

} // namespace ignis::faceMatrix
