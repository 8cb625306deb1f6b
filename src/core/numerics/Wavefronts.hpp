// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/FaceMatrix.hpp"

#include <array>

namespace ignis::faceMatrix {

/// The rows of a matrix in an order that makes triangular solutions fast.
///
/// In the mesh's order most cells wait for the one before. Here every owner still precedes its
/// neighbours, so the result is the same, but cells that follow each other are independent (level
/// scheduling: Saad, Iterative Methods for Sparse Linear Systems, 2003, section 11.6). Rows 2i and
/// 2i + 1 never depend on each other, and are worked on as a pair.
struct Wavefronts {
    static constexpr int noCell = -1;

    /// The entries on one side of the diagonal. A slot holds one for each row of a pair.
    struct Triangle {
        /// Every pair has at least the slots of a hexahedron.
        static constexpr int leastSlots = 3;

        std::vector<int> firstSlot; ///< of each pair, and then their number

        /// By slot. An unused place has face 0, and the column that follows the last row.
        std::vector<std::array<int, 2>> columns;
        std::vector<std::array<int, 2>> faces;
    };

    explicit Wavefronts(const Pattern& pattern);

    std::vector<int> cells; ///< of each row; noCell where one only completes a pair
    std::vector<int> coupledRows;
    Triangle lower;
    Triangle upper;
};

} // namespace ignis::faceMatrix
