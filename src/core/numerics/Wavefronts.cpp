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
    std::vector<int> cells(pattern.cells);
    std::iota(cells.begin(), cells.end(), 0);
    for (int first = 0; first < pattern.cells; first += cellsInWavefrontBlock) {
        const int last = std::min(first + cellsInWavefrontBlock, pattern.cells);
        std::stable_sort(cells.begin() + first, cells.begin() + last,
                         [&](int a, int b) { return front[a] < front[b]; });
    }
    return cells;
}

Wavefronts::Triangle triangleOf(const std::vector<int>& rowOfCell, const std::vector<int>& from,
                                const std::vector<int>& to) {
    using Triangle = Wavefronts::Triangle;
    const int rows = static_cast<int>(rowOfCell.size());
    Triangle triangle;
    triangle.columns.assign(rows, {rows, rows, rows});
    triangle.faces.assign(rows, {Triangle::noFace, Triangle::noFace, Triangle::noFace});
    std::vector<int> used(rows);
    for (int f = 0; f < static_cast<int>(from.size()); ++f) {
        const int row = rowOfCell[from[f]];
        const int column = rowOfCell[to[f]];
        if (const int place = used[row]++; place < Triangle::width) {
            triangle.columns[row][place] = column;
            triangle.faces[row][place] = f;
        } else {
            triangle.extras.push_back({row, column, f});
        }
    }
    std::stable_sort(triangle.extras.begin(), triangle.extras.end(),
                     [](const auto& a, const auto& b) { return a.row < b.row; });
    return triangle;
}

} // namespace

Wavefronts::Wavefronts(const Pattern& pattern) : cells(wavefrontOrder(pattern)) {
    std::vector<int> rowOfCell(pattern.cells);
    for (int row = 0; row < pattern.cells; ++row) {
        rowOfCell[cells[row]] = row;
    }
    for (const int cell : pattern.coupled) {
        coupledRows.push_back(rowOfCell[cell]);
    }
    lower = triangleOf(rowOfCell, pattern.neighbour, pattern.owner);
    upper = triangleOf(rowOfCell, pattern.owner, pattern.neighbour);
}

} // namespace ignis::faceMatrix
