// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/FaceMatrix.hpp"

#include <array>

namespace ignis::faceMatrix {

/// The rows of a matrix in an order that makes triangular solutions fast.
///
/// In the mesh's order most cells wait for the one before. Here every owner still precedes its
/// neighbours, so the result is the same, but cells that follow each other are independent and the
/// processor overlaps them (level scheduling: Saad, Iterative Methods for Sparse Linear Systems,
/// 2003, section 11.6).
struct Wavefronts {
    /// The entries on one side of the diagonal. Each row has room for those of a hexahedron.
    struct Triangle {
        static constexpr int width = 3;
        static constexpr int noFace = -1;

        /// An entry for which its row has no room.
        struct Extra {
            int row;
            int column;
            int face;
        };

        /// Unused places have noFace, and the column that follows the last row.
        std::vector<std::array<int, width>> columns;
        std::vector<std::array<int, width>> faces;
        std::vector<Extra> extras; ///< by rising row
    };

    explicit Wavefronts(const Pattern& pattern);

    std::vector<int> cells; ///< of each row
    std::vector<int> coupledRows;
    Triangle lower;
    Triangle upper;
};

} // namespace ignis::faceMatrix
