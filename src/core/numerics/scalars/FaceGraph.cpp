// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/scalars/FaceGraph.hpp"

#include <utility>

namespace ignis {

FaceGraph::FaceGraph(std::size_t cells, const std::vector<int>& first,
                     const std::vector<int>& second, std::size_t coupledFaces)
    : first_(first.begin() + static_cast<std::ptrdiff_t>(second.size()), first.end()),
      innerFaces_(second.size()), coupledFaces_(coupledFaces), spans_(cells + 1),
      links_(first.size() + second.size()) {
    std::vector<int> next(cells + 1);
    for (const int cell : first) {
        ++next[cell + 1];
    }
    for (const int cell : second) {
        ++next[cell + 1];
    }
    for (std::size_t cell = 0; cell < cells; ++cell) {
        next[cell + 1] += next[cell];
    }

    const auto addLinks = [&](int Span::*kind, std::size_t from, std::size_t to) {
        for (std::size_t cell = 0; cell <= cells; ++cell) {
            spans_[cell].*kind = next[cell];
        }
        for (std::size_t f = from; f < to; ++f) {
            int cell = first[f];
            int row = f < innerFaces_ ? second[f] : static_cast<int>(rowBeyond(f));
            if (kind == &Span::below) {
                std::swap(cell, row);
            }
            links_[next[cell]++] = {row, static_cast<int>(f)};
        }
    };
    addLinks(&Span::below, 0, innerFaces_);
    addLinks(&Span::above, 0, innerFaces_);
    addLinks(&Span::coupled, innerFaces_, innerFaces_ + coupledFaces);
    addLinks(&Span::open, innerFaces_ + coupledFaces, faces());
}

} // namespace ignis
