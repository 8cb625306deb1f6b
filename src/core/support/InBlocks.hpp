// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>

namespace ignis {

/// Calls work(first, count) for blocks of up to `block` of `size` items. A block can stay in the
/// nearest cache while the fields take turns.
template <class Index, class Work>
void inBlocks(Index size, Index block, Work work) {
    for (Index first = 0; first < size; first += block) {
        work(first, std::min(block, size - first));
    }
}

} // namespace ignis
