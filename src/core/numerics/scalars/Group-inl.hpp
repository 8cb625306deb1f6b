// SPDX-License-Identifier: GPL-3.0-or-later
// Vectors whose lanes are neighbouring values of one row. Include this after hwy/foreach_target.h.

#if defined(IGNIS_GROUP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_GROUP_INL
#undef IGNIS_GROUP_INL
#else
#define IGNIS_GROUP_INL
#endif

#include "core/simd/Rows.hpp"

#include <hwy/highway.h>

/// A loop with k at each vector of a row.
#define IGNIS_FOR_COLUMNS(width)                                                                   \
    _Pragma("GCC unroll 2") for (std::size_t k = 0; k < (width); k += lanes)

HWY_BEFORE_NAMESPACE();
namespace ignis::rows::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// For rows whose width is a multiple of `unit`. A kernel derives from this.
template <std::size_t unit>
struct Vectors {
    using Tag = hn::CappedTag<double, unit>;
    using Group = hn::Vec<Tag>;
    static constexpr std::size_t lanes = hn::MaxLanes(Tag());

    static HWY_INLINE Group all(double value) { return hn::Set(Tag(), value); }
    static HWY_INLINE Group load(const double* from) { return hn::LoadU(Tag(), from); }
    static HWY_INLINE void store(Group values, double* to) { hn::StoreU(values, Tag(), to); }
    static HWY_INLINE void add(Group values, double* to) { store(load(to) + values, to); }
};

} // namespace ignis::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
