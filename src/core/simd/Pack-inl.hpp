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

#include <cmath>
#include <cstddef>
#include <cstdint>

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

/// x, or 0 where both a and b are negative.
HWY_INLINE Pack unlessBothNegative(const Pack& x, const Pack& a, const Pack& b) {
    return {hn::IfNegativeThenElse(hn::And(a.low, b.low), hn::Zero(Tag()), x.low),
            hn::IfNegativeThenElse(hn::And(a.high, b.high), hn::Zero(Tag()), x.high)};
}

using BitsTag = hn::RebindToUnsigned<Tag>;
inline constexpr int mantissaBits = 52;
inline constexpr double ln2 = 0.6931471805599453;
inline constexpr double log2OfE = 1.4426950408889634;

/// Returns m, from sqrt(1/2) to sqrt(2), and sets the whole number n, so that x = m 2^n.
HWY_INLINE Vector splitPowerOfTwo(Vector x, Vector& n) {
    constexpr std::uint64_t one = 0x3ff0000000000000;
    constexpr std::uint64_t rootOfHalf = 0x3fe6a09e667f3bcd;
    constexpr double twoTo52 = 4503599627370496.0; // its last bit is worth 1
    const auto bits = hn::BitCast(BitsTag(), x);
    const auto biased =
        hn::ShiftRight<mantissaBits>(hn::Add(bits, hn::Set(BitsTag(), one - rootOfHalf)));
    n = hn::Sub(hn::Or(hn::BitCast(Tag(), biased), hn::Set(Tag(), twoTo52)),
                hn::Set(Tag(), twoTo52 + 1023));
    return hn::BitCast(Tag(), hn::Sub(hn::Add(bits, hn::Set(BitsTag(), one)),
                                      hn::ShiftLeft<mantissaBits>(biased)));
}

/// For positive arguments, to a few units of round-off: ln m = 2 artanh((m - 1)/(m + 1)).
HWY_INLINE Pack log(const Pack& x) {
    Pack n = 0.0;
    const Pack m(splitPowerOfTwo(x.low, n.low), splitPowerOfTwo(x.high, n.high));
    const Pack s = (m - 1.0) / (m + 1.0);
    const Pack s2 = s * s;
    const Pack s4 = s2 * s2;
    // The series in two halves, which do not wait for each other.
    const Pack even = (((s4 * (2.0 / 17) + 2.0 / 13) * s4 + 2.0 / 9) * s4 + 2.0 / 5) * s4 + 2.0;
    const Pack odd = (((s4 * (2.0 / 19) + 2.0 / 15) * s4 + 2.0 / 11) * s4 + 2.0 / 7) * s4 + 2.0 / 3;
    return (odd * s2 + even) * s + n * ln2;
}

/// exp() saturates at ± this argument, so that it neither overflows nor gives a denormal.
inline constexpr double maxExponent = 700;

/// x 2^n, for an n in the low bits of `rounded`.
HWY_INLINE Vector addToExponent(Vector x, Vector rounded) {
    const auto shifted = hn::ShiftLeft<mantissaBits>(hn::BitCast(BitsTag(), rounded));
    return hn::BitCast(Tag(), hn::Add(hn::BitCast(BitsTag(), x), shifted));
}

/// Replaces each x of several packs by 2^x, to a relative error below 1e-13, where |x| ln 2 is at
/// most maxExponent. They advance together because one polynomial is a chain of dependent
/// operations.
template <int count>
HWY_INLINE void raiseTwoTo(Pack (&x)[count]) {
    // The Taylor series of 2^r, economised over |r| <= 1/2, from r^9 down.
    constexpr double series[] = {1.0208695506776628e-07, 1.3259652990707742e-06,
                                 1.5252657233830009e-05, 0.000154034337167325,
                                 0.0013333558230208945,  0.009618129193981667,
                                 0.05550410866444745,    0.24022650695640135,
                                 0.69314718055995,       1.0};
    // Adding 1.5 * 2^52 rounds to a whole number n, which lands in the low bits.
    constexpr double rounder = 6755399441055744.0;
    Pack rounded[count];
    Pack sum[count];
#pragma GCC unroll 2
    for (int i = 0; i < count; ++i) {
        rounded[i] = x[i] + rounder;
        x[i] -= rounded[i] - rounder;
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
        x[i] = {addToExponent(sum[i].low, rounded[i].low),
                addToExponent(sum[i].high, rounded[i].high)};
    }
}

/// The power of 2 that gives exp(x).
HWY_INLINE Pack binaryExponent(const Pack& x) {
    return min(max(x, -maxExponent), maxExponent) * log2OfE;
}

HWY_INLINE Pack exp(const Pack& argument) {
    Pack x[] = {binaryExponent(argument)};
    raiseTwoTo(x);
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
HWY_INLINE double unlessBothNegative(double x, double a, double b) {
    return max(a, b) < 0 ? 0 : x;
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

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
