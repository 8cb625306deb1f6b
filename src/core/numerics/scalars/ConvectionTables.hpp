// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/FaceGraph.hpp"

#include <algorithm>

namespace ignis::rows {

/// No limiter exceeds this.
constexpr double largestLimiter = 2;

/// What each column of the scalars' rows is.
struct Columns {
    enum Property {
        inverseSize, ///< 0 for what has no say
        isFraction,  ///< 1 or 0
        leeway,      ///< by which the column may exceed its own limiter
        properties
    };
};

/// A face, seen from the cell that its flux leaves.
struct Passage {
    int cell;
    FaceGraph::Link link;
    int gradients; ///< the first of the cell's three rows in its Batch
};

/// A few cells and the faces by which the flux leaves them, small enough for the nearest cache.
/// Each stage of the work is a loop of its own over these faces, so that the processor can overlap
/// the divisions and the sums across lanes of one face with those of the next.
struct Batch {
    Batch(const FaceGraph& graph, std::size_t width)
        : cells(std::max<std::size_t>(256 / width, 2)) {
        int links = 1;
        for (std::size_t cell = 0; cell < graph.cells(); ++cell) {
            links = std::max(links, graph.spans()[cell + 1].below - graph.spans()[cell].below);
        }
        const std::size_t faces = cells * links + 1;
        gradients.resize(3 * cells, width);
        jumps.resize(faces, width);
        changes.resize(faces, width);
        passages.resize(faces);
        lambdas.resize(faces);
        departing.resize(faces);
    }

    std::size_t cells;
    Rows gradients;

    std::size_t size = 0;
    std::vector<Passage> passages;
    Rows jumps;                  ///< from the cell to the far side
    Rows changes;                ///< the limited jumps
    std::vector<double> lambdas; ///< the shared limiter

    /// The passages where mass fractions depart from the shared limiter.
    std::size_t departures = 0;
    std::vector<int> departing;
};

} // namespace ignis::rows
