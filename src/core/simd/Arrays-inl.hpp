// SPDX-License-Identifier: GPL-3.0-or-later
// Functions of whole arrays. They fill the vectors even when an element is a single double.

#if defined(IGNIS_ARRAYS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_ARRAYS_INL
#undef IGNIS_ARRAYS_INL
#else
#define IGNIS_ARRAYS_INL
#endif

#include "core/simd/Pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// exp() of an array, which may be done in place.
template <class Real>
HWY_NOINLINE void expAll(const Real* in, Real* out, std::size_t count) {
    const auto* const from = reinterpret_cast<const LaneValue*>(in);
    auto* const to = reinterpret_cast<LaneValue*>(out);
    constexpr std::size_t perPair = 2 * Pack::lanes / laneCount<Real>;
    std::size_t i = 0;
    for (; i + perPair <= count; i += perPair) {
        const std::size_t at = i * laneCount<Real>;
        Pack x[] = {binaryExponent(Pack::load(from + at)),
                    binaryExponent(Pack::load(from + at + Pack::lanes))};
        raiseTwoTo(x);
        x[0].store(to + at);
        x[1].store(to + at + Pack::lanes);
    }
    for (; i < count; ++i) {
        out[i] = exp(in[i]);
    }
}

/// log() of an array, which may be done in place.
template <class Real>
HWY_NOINLINE void logAll(const Real* in, Real* out, std::size_t count) {
    std::size_t i = 0;
    if constexpr (laneCount<Real> == 1) {
        for (; i + Pack::lanes <= count; i += Pack::lanes) {
            log(Pack::load(in + i)).store(out + i);
        }
    }
    for (; i < count; ++i) {
        out[i] = log(in[i]);
    }
}

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
