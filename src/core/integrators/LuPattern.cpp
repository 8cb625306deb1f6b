// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/LuPattern.hpp"

#include <algorithm>
#include <iterator>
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
    layOut(order, std::move(graph.filled));
    listUpdates();
}

void LuPattern::layOut(const std::vector<Index>& order, std::vector<std::vector<Index>> filled) {
    const auto append = [&](Index unknown, Index fromRank, Index toRank) {
        const auto begin = static_cast<Index>(columns.size());
        std::copy_if(filled[unknown].begin(), filled[unknown].end(), std::back_inserter(columns),
                     [&](Index j) { return rank[j] >= fromRank && rank[j] < toRank; });
        return Span{begin, static_cast<Index>(columns.size())};
    };
    for (const Index unknown : order) {
        std::vector<Index>& row = filled[unknown];
        row.push_back(unknown);
        std::sort(row.begin(), row.end(), [this](Index a, Index b) { return rank[a] < rank[b]; });
        rows.push_back({unknown, append(unknown, 0, std::min(rank[unknown], sparseCount)), {}});
    }
    for (Index i = 0; i < sparseCount; ++i) {
        rows[i].upper = append(order[i], i, size());
    }
    tailBegin = columns.size();
    tailStride = tailSize() + 1; // odd, so that a column does not fall into one set of the cache
    valueCount = tailBegin + tailSize() * tailStride;
}

void LuPattern::listUpdates() {
    for (const Row& row : rows) {
        for (Index lower = row.lower.begin; lower < row.lower.end; ++lower) {
            const Span pivot = rows[rank[columns[lower]]].upper;
            pivots.push_back(pivot);
            for (Index upper = pivot.begin + 1; upper < pivot.end; ++upper) {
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
    const Span span = j < i ? rows[i].lower : rows[i].upper;
    const auto found =
        std::partition_point(columns.begin() + span.begin, columns.begin() + span.end,
                             [&](Index other) { return rank[other] < j; });
    return found - columns.begin();
}

} // namespace ignis
