// SPDX-License-Identifier: GPL-3.0-or-later
// The fits of GasBatch at the temperatures of one pack.

#if defined(IGNIS_FIT_RANGE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_FIT_RANGE_INL
#undef IGNIS_FIT_RANGE_INL
#else
#define IGNIS_FIT_RANGE_INL
#endif

#include "core/simd/Pack-inl.hpp"
#include "core/thermo/GasBatch.hpp"

#include <limits>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// The lanes whose T is in the range. One that is not a number is in the lowest ranges, whose fits
/// pass it on.
HWY_INLINE PackMask holds(const GasBatch::Range& range, const Pack& T) {
    constexpr double lowest = -std::numeric_limits<double>::max();
    const Pack aboveStart = range.from == lowest ? Pack(1.0) : select(T > range.from, 1.0, 0.0);
    return select(T > range.to, 0.0, aboveStart) > 0.0;
}

/// Gives the properties of single species, per kg.
struct FitTemperature {
    Pack T;
    Pack inverse = 0;
    Pack logarithm = 0;
    bool inversePowers;

    HWY_INLINE FitTemperature(const Pack& temperature, bool hasInversePowers)
        : T(temperature), inversePowers(hasInversePowers) {
        if (inversePowers) {
            inverse = 1.0 / T;
            logarithm = log(T);
        }
    }

    HWY_INLINE Pack cp(const GasBatch::Fit& fit) const {
        const NasaCoefficients& a = fit.a;
        const Pack sum = (((T * a[6] + a[5]) * T + a[4]) * T + a[3]) * T + a[2];
        return inversePowers ? sum + (inverse * a[0] + a[1]) * inverse : sum;
    }

    HWY_INLINE Pack h(const GasBatch::Fit& fit) const {
        const std::array<double, 4>& b = fit.integrated;
        const Pack sum =
            ((((T * b[3] + b[2]) * T + b[1]) * T + b[0]) * T + fit.a[2]) * T + fit.a[7];
        return inversePowers ? sum + logarithm * fit.a[1] - inverse * fit.a[0] : sum;
    }
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
