// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace ignis {

/// The symbolic LU factorisation of a sparse matrix, with pivots on the diagonal.
///
/// Unknowns are eliminated in Markowitz's order. What is left when the matrix has filled up forms a
/// dense tail. Values are stored by rows in the order of elimination, and the tail comes last.
class LuPattern {
public:
    using Index = std::uint32_t;

    /// The entries of a row outside the tail: L from `begin`, then U from `diagonal` to `end`.
    /// A row of the tail has only L here, and so diagonal = end.
    struct Row {
        Index unknown = 0;
        Index begin = 0;
        Index diagonal = 0;
        Index end = 0;
    };

    /// `entries` are (row, column) pairs. The diagonal is implied. The last `bordered` unknowns,
    /// of which there must be at least two, have full rows and columns and are eliminated last.
    LuPattern(Index size, Index bordered, const std::vector<std::pair<Index, Index>>& entries);

    /// Where an entry of the matrix, or of its fill, is stored.
    Index place(Index row, Index column) const;

    Index size() const { return rows.size(); }
    Index tailSize() const { return size() - sparseCount; }

    /// The multiply-adds of one factorisation.
    std::size_t operationCount() const;

    std::vector<Row> rows;      ///< in the order of elimination
    std::vector<Index> columns; ///< the unknown of each value outside the tail
    std::vector<Index> rank;    ///< each unknown's position in the order
    /// For each entry of L outside the tail, and each entry of U in its pivot's row: the place that
    /// their product is taken from.
    std::vector<Index> updates;
    Index sparseCount = 0; ///< the unknowns before the tail, whose size is even
    Index tailBegin = 0;
    Index tailStride = 0;
    Index valueCount = 0;
};

} // namespace ignis
