// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <type_traits>

namespace ignis {

/// Calls work(first, count) for groups of up to four of `size` items, with the count as a type.
/// A loop over faces that treats four fields reads its indices once for all, and is not held up by
/// adding to one cell again and again.
template <class Work>
void inGroups(std::size_t size, Work work) {
    std::size_t first = 0;
    for (; first + 4 <= size; first += 4) {
        work(first, std::integral_constant<std::size_t, 4>());
    }
    if (size - first == 3) {
        work(first, std::integral_constant<std::size_t, 3>());
    } else if (size - first == 2) {
        work(first, std::integral_constant<std::size_t, 2>());
    } else if (size - first == 1) {
        work(first, std::integral_constant<std::size_t, 1>());
    }
}

} // namespace ignis
