// SPDX-License-Identifier: GPL-3.0-or-later
// Pack: one double for each of several cells, with the arithmetic of a plain number.
//
// Include this from a *.simd.cpp file, after hwy/foreach_target.h. A kernel written as a template
// on its number type also runs on double, for which the same functions are defined here.

#if defined(IGNIS_PACK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_PACK_INL
#undef IGNIS_PACK_INL
#else
#define IGNIS_PACK_INL
#endif

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include <cmath>
#include <cstddef>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;

/// Two vectors in flight: they hide each other's latency and share the cost of reading indices.
/// The alignment is spelt out because code compiled for the baseline allocates packs too.
struct alignas(sizeof(Vector)) Pack {
    static constexpr std::size_t half = sizeof(Vector) / sizeof(double);
    static constexpr std::size_t lanes = 2 * half;

    // Nothing changes a constant pack. But without `mutable`, GCC 12 keeps one on the stack, and
    // copies it there in pieces that stall the next load.
    mutable Vector low;
    mutable Vector high;

    Pack() = default;
    HWY_INLINE Pack(double x) : low(hn::Set(Tag(), x)), high(low) {}
    HWY_INLINE Pack(Vector first, Vector second) : low(first), high(second) {}

    /// From and to `lanes` consecutive values, of any alignment.
    static HWY_INLINE Pack load(const double* from) {
        return {hn::LoadU(Tag(), from), hn::LoadU(Tag(), from + half)};
    }
    HWY_INLINE void store(double* to) const {
        hn::StoreU(low, Tag(), to);
        hn::StoreU(high, Tag(), to + half);
    }
};

struct PackMask {
    mutable hn::Mask<Tag> low;
    mutable hn::Mask<Tag> high;
};

template <class Real>
inline constexpr std::size_t laneCount = sizeof(Real) / sizeof(double);

/// Access to one lane, through memory.
using LaneValue [[gnu::may_alias]] = double;
HWY_INLINE LaneValue& lane(Pack& x, std::size_t i) {
    return reinterpret_cast<LaneValue*>(&x)[i];
}
HWY_INLINE double lane(const Pack& x, std::size_t i) {
    return reinterpret_cast<const LaneValue*>(&x)[i];
}
HWY_INLINE double& lane(double& x, std::size_t) {
    return x;
}
HWY_INLINE double lane(const double& x, std::size_t) {
    return x;
}

#define IGNIS_PACK_BINARY(Result, name, operation)                                                 \
    HWY_INLINE Result name(const Pack& a, const Pack& b) {                                         \
        return {hn::operation(a.low, b.low), hn::operation(a.high, b.high)};                       \
    }
IGNIS_PACK_BINARY(Pack, operator+, Add)
IGNIS_PACK_BINARY(Pack, operator-, Sub)
IGNIS_PACK_BINARY(Pack, operator*, Mul)
IGNIS_PACK_BINARY(Pack, operator/, Div)
IGNIS_PACK_BINARY(Pack, min, Min)
IGNIS_PACK_BINARY(Pack, max, Max)
IGNIS_PACK_BINARY(PackMask, operator<, Lt)
IGNIS_PACK_BINARY(PackMask, operator>, Gt)
IGNIS_PACK_BINARY(PackMask, operator<=, Le)
IGNIS_PACK_BINARY(PackMask, operator>=, Ge)
#undef IGNIS_PACK_BINARY

HWY_INLINE Pack operator-(const Pack& a) {
    return {hn::Neg(a.low), hn::Neg(a.high)};
}
HWY_INLINE Pack& operator+=(Pack& a, const Pack& b) {
    return a = a + b;
}
HWY_INLINE Pack& operator-=(Pack& a, const Pack& b) {
    return a = a - b;
}
HWY_INLINE Pack& operator*=(Pack& a, const Pack& b) {
    return a = a * b;
}
HWY_INLINE Pack abs(const Pack& a) {
    return {hn::Abs(a.low), hn::Abs(a.high)};
}
HWY_INLINE Pack sqrt(const Pack& a) {
    return {hn::Sqrt(a.low), hn::Sqrt(a.high)};
}
HWY_INLINE Pack select(const PackMask& condition, const Pack& yes, const Pack& no) {
    return {hn::IfThenElse(condition.low, yes.low, no.low),
            hn::IfThenElse(condition.high, yes.high, no.high)};
}
HWY_INLINE bool any(const PackMask& condition) {
    return !hn::AllFalse(Tag(), hn::Or(condition.low, condition.high));
}
HWY_INLINE bool all(const PackMask& condition) {
    return hn::AllTrue(Tag(), hn::And(condition.low, condition.high));
}

/// For positive arguments.
HWY_INLINE Pack log(const Pack& a) {
    return {hn::Log(Tag(), a.low), hn::Log(Tag(), a.high)};
}

/// exp() saturates at ± this argument, so that it neither overflows nor gives a denormal.
inline constexpr double maxExponent = 700;

/// Replaces each of several packs by its exponential, to a relative error below 1e-13. They advance
/// together because one polynomial is a chain of dependent operations. Saturating spares half the
/// work of Highway's general Exp.
template <int count>
HWY_INLINE void exponentiate(Pack (&x)[count]) {
    // The Taylor series of exp(r), economised over |r| <= ln(2)/2, from r^9 down.
    constexpr double series[] = {2.7640194893747896e-06, 2.4884474288381492e-05,
                                 1.984117023613601e-04,  1.3888801718532269e-03,
                                 8.333333385695266e-03,  4.1666667040757055e-02,
                                 1.6666666666554325e-01, 4.9999999999438166e-01,
                                 1.0000000000000067,     1.0};
    // Adding 1.5 * 2^52 rounds to an integer n, which lands in the low bits with its exponent bias.
    constexpr double rounder = 6755399441055744.0 + 1023;
    const hn::RebindToUnsigned<Tag> bits;
    Pack twoToN[count];
    Pack sum[count];
#pragma GCC unroll 2
    for (int i = 0; i < count; ++i) {
        const Pack bounded = min(max(x[i], -maxExponent), maxExponent);
        const Pack shifted = bounded * 1.4426950408889634 + rounder;
        x[i] = bounded - (shifted - rounder) * 0.6931471805599453;
        twoToN[i] = {hn::BitCast(Tag(), hn::ShiftLeft<52>(hn::BitCast(bits, shifted.low))),
                     hn::BitCast(Tag(), hn::ShiftLeft<52>(hn::BitCast(bits, shifted.high)))};
        sum[i] = series[0];
    }
#pragma GCC unroll 9
    for (int term = 1; term < 10; ++term) {
#pragma GCC unroll 2
        for (int i = 0; i < count; ++i) {
            sum[i] = sum[i] * x[i] + series[term];
        }
    }
#pragma GCC unroll 2
    for (int i = 0; i < count; ++i) {
        x[i] = sum[i] * twoToN[i];
    }
}

HWY_INLINE Pack exp(const Pack& argument) {
    Pack x[] = {argument};
    exponentiate(x);
    return x[0];
}

HWY_INLINE double min(double a, double b) {
    return a < b ? a : b;
}
HWY_INLINE double max(double a, double b) {
    return a > b ? a : b;
}
HWY_INLINE double abs(double a) {
    return std::abs(a);
}
HWY_INLINE double sqrt(double a) {
    return std::sqrt(a);
}
HWY_INLINE double select(bool condition, double yes, double no) {
    return condition ? yes : no;
}
HWY_INLINE bool any(bool condition) {
    return condition;
}
HWY_INLINE bool all(bool condition) {
    return condition;
}
HWY_INLINE double log(double a) {
    return std::log(a);
}
HWY_INLINE double exp(double a) {
    return std::exp(min(max(a, -maxExponent), maxExponent));
}

/// exp() of an array, which may be done in place.
template <class Real>
HWY_NOINLINE void expAll(const Real* in, Real* out, std::size_t count) {
    const auto* const from = reinterpret_cast<const LaneValue*>(in);
    auto* const to = reinterpret_cast<LaneValue*>(out);
    constexpr std::size_t perPair = 2 * Pack::lanes / laneCount<Real>;
    std::size_t i = 0;
    for (; i + perPair <= count; i += perPair) {
        const std::size_t at = i * laneCount<Real>;
        Pack x[] = {Pack::load(from + at), Pack::load(from + at + Pack::lanes)};
        exponentiate(x);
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
