// SPDX-License-Identifier: GPL-3.0-or-later
// Vectors whose lanes are neighbouring values of one row. Include this after hwy/foreach_target.h.

#if defined(IGNIS_GROUP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_GROUP_INL
#undef IGNIS_GROUP_INL
#else
#define IGNIS_GROUP_INL
#endif

#include "core/numerics/Rows.hpp"

#include <hwy/highway.h>

/// A loop with k at each vector of a row.
#define IGNIS_FOR_COLUMNS(width)                                                                   \
    _Pragma("GCC unroll 2") for (std::size_t k = 0; k < (width); k += lanes)

HWY_BEFORE_NAMESPACE();
namespace ignis::rows::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using GroupTag = hn::CappedTag<double, Rows::group>;
using Group = hn::Vec<GroupTag>;
constexpr std::size_t lanes = hn::MaxLanes(GroupTag());

HWY_INLINE Group all(double value) {
    return hn::Set(GroupTag(), value);
}
HWY_INLINE Group load(const double* from) {
    return hn::Load(GroupTag(), from);
}
HWY_INLINE void store(Group values, double* to) {
    hn::Store(values, GroupTag(), to);
}
HWY_INLINE void add(Group values, double* to) {
    store(load(to) + values, to);
}

} // namespace ignis::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
