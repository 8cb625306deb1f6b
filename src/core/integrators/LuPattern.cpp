// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/LuPattern.hpp"

#include <algorithm>
#include <set>

namespace ignis {

namespace {

/// Eliminating an unknown costs less in the dense tail, in blocks and without indices, once its row
/// and column touch this share of the remaining matrix.
constexpr double denseShare = 0.5;

/// The graph of a matrix during elimination.
class Elimination {
public:
    using Index = LuPattern::Index;

    Elimination(Index size, const std::vector<std::pair<Index, Index>>& entries)
        : filled(size), rows_(size), columns_(size) {
        for (const auto& [row, column] : entries) {
            connect(row, column);
        }
    }

    void connect(Index row, Index column) {
        if (row != column && rows_[row].insert(column).second) {
            columns_[column].insert(row);
            filled[row].push_back(column);
        }
    }

    std::size_t cost(Index pivot) const { return rows_[pivot].size() * columns_[pivot].size(); }

    void eliminate(Index pivot) {
        for (const Index row : columns_[pivot]) {
            rows_[row].erase(pivot);
            for (const Index column : rows_[pivot]) {
                connect(row, column);
            }
        }
        for (const Index column : rows_[pivot]) {
            columns_[column].erase(pivot);
        }
    }

    std::vector<std::vector<Index>> filled; ///< each row's columns off the diagonal, fill included

private:
    std::vector<std::set<Index>> rows_; ///< among the remaining unknowns
    std::vector<std::set<Index>> columns_;
};

} // namespace

LuPattern::LuPattern(Index size, Index bordered,
                     const std::vector<std::pair<Index, Index>>& entries)
    : rank(size) {
    Elimination graph(size, entries);
    std::vector<Index> order(size);
    for (Index i = 0; i < size; ++i) {
        order[i] = i;
        for (Index border = size - bordered; border < size; ++border) {
            graph.connect(i, border);
            graph.connect(border, i);
        }
    }

    for (; sparseCount < size - bordered; ++sparseCount) {
        const auto next = order.begin() + sparseCount;
        const auto best = std::min_element(next, order.end() - bordered, [&](Index a, Index b) {
            return graph.cost(a) < graph.cost(b);
        });
        const double others = size - sparseCount - 1;
        if ((size - sparseCount) % 2 == 0 && graph.cost(*best) >= denseShare * others * others) {
            break;
        }
        std::rotate(next, best, best + 1);
        graph.eliminate(*next);
    }
    for (Index i = 0; i < size; ++i) {
        rank[order[i]] = i;
    }

    for (Index i = 0; i < size; ++i) {
        std::vector<Index>& row = graph.filled[order[i]];
        row.push_back(order[i]);
        std::sort(row.begin(), row.end(), [this](Index a, Index b) { return rank[a] < rank[b]; });
        const auto lowerEnd = std::partition_point(
            row.begin(), row.end(), [&](Index j) { return rank[j] < std::min(i, sparseCount); });
        const auto begin = static_cast<Index>(columns.size());
        columns.insert(columns.end(), row.begin(), i < sparseCount ? row.end() : lowerEnd);
        rows.push_back({order[i], begin, begin + static_cast<Index>(lowerEnd - row.begin()),
                        static_cast<Index>(columns.size())});
    }
    tailBegin = columns.size();
    tailStride = tailSize() + 1; // odd, so that a column does not fall into one set of the cache
    valueCount = tailBegin + tailSize() * tailStride;

    for (const Row& row : rows) {
        for (Index lower = row.begin; lower < row.diagonal; ++lower) {
            const Row& pivot = rows[rank[columns[lower]]];
            for (Index upper = pivot.diagonal + 1; upper < pivot.end; ++upper) {
                updates.push_back(place(row.unknown, columns[upper]));
            }
        }
    }
}

LuPattern::Index LuPattern::place(Index row, Index column) const {
    const Index i = rank[row];
    const Index j = rank[column];
    if (i >= sparseCount && j >= sparseCount) {
        return tailBegin + (i - sparseCount) * tailStride + (j - sparseCount);
    }
    const auto found =
        std::partition_point(columns.begin() + rows[i].begin, columns.begin() + rows[i].end,
                             [&](Index other) { return rank[other] < j; });
    return found - columns.begin();
}

std::size_t LuPattern::operationCount() const {
    const std::size_t m = tailSize();
    return updates.size() + (m - 1) * m * (2 * m - 1) / 6;
}

} // namespace ignis
