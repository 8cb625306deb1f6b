// SPDX-License-Identifier: GPL-3.0-or-later

#if defined(IGNIS_WINDOW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_WINDOW_INL
#undef IGNIS_WINDOW_INL
#else
#define IGNIS_WINDOW_INL
#endif

#include "core/simd/Pack-inl.hpp"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// The states of one pack. Spare lanes at the end of a batch repeat the last state.
struct Window {
    std::size_t first;
    std::size_t size;

    Window(std::size_t start, std::size_t count)
        : first(start), size(std::min(Pack::lanes, count - start)) {}

    HWY_INLINE Pack load(const double* values) const {
        if (HWY_LIKELY(size == Pack::lanes)) {
            return Pack::load(values + first);
        }
        double padded[Pack::lanes];
        for (std::size_t i = 0; i < Pack::lanes; ++i) {
            padded[i] = values[first + std::min(i, size - 1)];
        }
        return Pack::load(padded);
    }

    HWY_INLINE void store(const Pack& x, double* values) const {
        if (HWY_LIKELY(size == Pack::lanes)) {
            x.store(values + first);
            return;
        }
        for (std::size_t i = 0; i < size; ++i) {
            values[first + i] = lane(x, i);
        }
    }
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
