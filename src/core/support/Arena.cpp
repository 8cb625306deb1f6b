// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/support/Arena.hpp"

#include <algorithm>
#include <stdexcept>

namespace ignis {

Arena::Loan::Loan(Arena& arena)
    : arena_(arena), block_(arena.block_), used_(arena.used_), depth_(++arena.depth_) {}

Arena::Loan::~Loan() {
    arena_.block_ = block_;
    arena_.used_ = used_;
    --arena_.depth_;
}

void* Arena::Loan::takeBytes(std::size_t bytes) {
    if (depth_ != arena_.depth_) {
        throw std::logic_error("Only the innermost loan of an arena may take memory");
    }
    // An odd number keeps arrays of one size from competing for the same sets of the cache.
    const std::size_t lines = (bytes + sizeof(Line) - 1) / sizeof(Line) | 1U;
    std::vector<Block>& blocks = arena_.blocks_;
    while (arena_.block_ < blocks.size() && arena_.used_ + lines > blocks[arena_.block_].size) {
        ++arena_.block_;
        arena_.used_ = 0;
    }
    if (arena_.block_ == blocks.size()) {
        const std::size_t size = std::max(lines, arena_.expectedBytes_ / sizeof(Line));
        // make_unique would fill the block, and so make all of it resident.
        blocks.push_back({std::unique_ptr<Line[]>(new Line[size]), size});
    }
    Line* const first = blocks[arena_.block_].lines.get() + arena_.used_;
    arena_.used_ += lines;
    return first;
}

} // namespace ignis
