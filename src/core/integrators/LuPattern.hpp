// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace ignis {

/// The symbolic LU factorisation of a sparse matrix, with pivots on the diagonal.
///
/// Unknowns are eliminated in Markowitz's order. What is left when the matrix has filled up forms a
/// dense tail. L is stored first, then U, then the tail, each by rows in the order of elimination,
/// so that a solve reads them from end to end.
class LuPattern {
public:
    using Index = std::uint32_t;

    /// The places from `begin` up to, but without, `end`.
    struct Span {
        Index begin = 0;
        Index end = 0;
    };

    /// The entries of a row outside the tail. A row of the tail has only L here.
    struct Row {
        Index unknown = 0;
        Span lower;
        Span upper; ///< begins with the diagonal
    };

    /// `entries` are (row, column) pairs. The diagonal is implied. The last `bordered` unknowns,
    /// of which there must be at least two, have full rows and columns and are eliminated last.
    LuPattern(Index size, Index bordered, const std::vector<std::pair<Index, Index>>& entries);

    /// Where an entry of the matrix, or of its fill, is stored.
    Index place(Index row, Index column) const;

    Index size() const { return rows.size(); }
    Index tailSize() const { return size() - sparseCount; }

    std::vector<Row> rows;      ///< in the order of elimination
    std::vector<Index> columns; ///< the unknown of each value outside the tail
    std::vector<Index> rank;    ///< each unknown's position in the order
    std::vector<Span> pivots;   ///< for each entry of L outside the tail, its pivot's row of U
    /// For each such entry, and each entry of U beside its pivot: the place that their product is
    /// taken from.
    std::vector<Index> updates;
    Index sparseCount = 0; ///< the unknowns before the tail, whose size is even
    Index tailBegin = 0;
    Index tailStride = 0;
    Index valueCount = 0;

private:
    /// From each unknown's columns off the diagonal.
    void layOut(const std::vector<Index>& order, std::vector<std::vector<Index>> filled);
    void listUpdates();
};

} // namespace ignis
