// SPDX-License-Identifier: GPL-3.0-or-later
// Gradients and limited face values. The lanes of a vector hold variables of one cell, not cells,
// so that nothing has to be gathered on an unstructured mesh.

#if defined(IGNIS_RECONSTRUCT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_RECONSTRUCT_INL
#undef IGNIS_RECONSTRUCT_INL
#else
#define IGNIS_RECONSTRUCT_INL
#endif

#include "core/numerics/fluxes/Convection.hpp"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ignis::flux::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using GroupTag = hn::CappedTag<double, slot::group>;
using SingleTag = hn::CappedTag<double, 1>;
constexpr std::size_t lanes = hn::MaxLanes(GroupTag());

/// Consecutive faces, and the rows for the values on their two sides.
struct Block {
    static constexpr std::size_t capacity = 32; ///< so that they stay in the nearest cache

    const Face* faces = nullptr;
    std::size_t first = 0;
    std::size_t size = 0;
    std::size_t width = 0;
    double* lefts = nullptr;
    double* rights = nullptr;

    double* left(std::size_t face) const { return lefts + face * width; }
    double* right(std::size_t face) const { return rights + face * width; }

    /// The faces [from, to) of this one.
    Block part(std::size_t from, std::size_t to) const {
        return {faces + from, first + from, to - from, width, left(from), right(from)};
    }
};

template <std::size_t Axes>
void addGradients(const Stencil& stencil, const std::vector<Face>& faces, const Rows& values,
                  Rows& gradients) {
    const GroupTag d;
    const std::size_t width = values.width();
    const std::size_t cells = stencil.cells();
    const double* const inverseVolume = stencil.inverseVolume.data();
    const double* const allValues = values[0];
    double* const allGradients = gradients[0];
    std::array<std::size_t, Axes> axes{};
    std::copy_n(stencil.axes.begin(), Axes, axes.begin());

    for (const Face& face : faces) {
        // Beyond the boundary the row is unused or will be overwritten.
        const double beyond = face.neighbour < cells ? inverseVolume[face.neighbour] : 0;
        const double toOwner = face.area * (1 - face.weight) * inverseVolume[face.owner];
        const double toNeighbour = face.area * face.weight * beyond;
        const double* owner = allValues + face.owner * width;
        const double* neighbour = allValues + face.neighbour * width;
        double* ofOwner = allGradients + face.owner * width * Axes;
        double* ofNeighbour = allGradients + face.neighbour * width * Axes;
        for (std::size_t i = 0; i < width; i += lanes) {
            const auto jump = hn::Load(d, neighbour + i) - hn::Load(d, owner + i);
            const auto ownerPart = jump * hn::Set(d, toOwner);
            const auto neighbourPart = jump * hn::Set(d, toNeighbour);
#pragma GCC unroll 3
            for (std::size_t a = 0; a < Axes; ++a) {
                const auto n = hn::Set(d, face.normal[axes[a]]);
                double* first = ofOwner + a * width + i;
                double* second = ofNeighbour + a * width + i;
                hn::Store(hn::MulAdd(ownerPart, n, hn::Load(d, first)), d, first);
                hn::Store(hn::MulAdd(neighbourPart, n, hn::Load(d, second)), d, second);
            }
        }
    }
}

/// ψ(r), given the ratio of the change that a cell's gradient predicts to the jump across the face.
template <class D, class V>
HWY_INLINE V limit(D d, Limiter limiter, V ratio) {
    constexpr double largestRatio = 1000; // as in OpenFOAM
    const V zero = hn::Zero(d);
    const V one = hn::Set(d, 1);
    const V two = hn::Set(d, 2);
    const V bounded = hn::Min(hn::Max(ratio, hn::Set(d, -largestRatio)), hn::Set(d, largestRatio));
    const V r = two * bounded - one;
    if (HWY_LIKELY(limiter == Limiter::vanLeer)) {
        return (r + hn::Abs(r)) / (one + hn::Abs(r));
    }
    switch (limiter) {
    case Limiter::vanAlbada:
        return r * (r + one) / (r * r + one);
    case Limiter::minmod:
        return hn::Max(hn::Min(r, one), zero);
    case Limiter::superBee:
        return hn::Max(hn::Max(hn::Min(two * r, one), hn::Min(r, two)), zero);
    case Limiter::muscl:
        return hn::Max(hn::Min(hn::Min(two * r, bounded), two), zero);
    case Limiter::linear:
        return one;
    default:
        return zero;
    }
}

template <class D, class V>
HWY_INLINE V inverseOrZero(D d, V x) {
    return hn::IfThenZeroElse(x == hn::Zero(d), hn::Set(d, 1) / x);
}

/// Fills the places [from, to) of a block's two sides.
template <std::size_t Axes>
class Reconstructor {
public:
    HWY_INLINE Reconstructor(const Stencil& stencil, const Reconstruction& input)
        : input_(input), width_(input.values.width()), values_(input.values[0]),
          gradients_(input.gradients[0]) {
        std::copy_n(stencil.axes.begin(), Axes, axes_.begin());
    }

    HWY_INLINE void operator()(const Method& method, const Block& block) const {
        scalars(GroupTag(), method.thermal, 0, slot::group, block);
        if (method.density != method.thermal) {
            scalars(SingleTag(), method.density, slot::density, slot::density + 1, block);
        }
        momentum(method.momentum, block);
        if (width_ > slot::species) {
            scalars(GroupTag(), method.species, slot::species, width_, block);
        }
    }

private:
    /// The change along a face's span, by the gradient of one of its cells.
    template <class D>
    HWY_INLINE auto predicted(D d, const Face& face, std::size_t cell, std::size_t i) const {
        const double* gradient = gradients_ + cell * width_ * Axes + i;
        auto sum = hn::Load(d, gradient) * hn::Set(d, face.span[axes_[0]]);
#pragma GCC unroll 2
        for (std::size_t a = 1; a < Axes; ++a) {
            sum = hn::MulAdd(hn::Load(d, gradient + a * width_), hn::Set(d, face.span[axes_[a]]),
                             sum);
        }
        return sum;
    }

    template <class D>
    HWY_INLINE auto value(D d, std::size_t cell, std::size_t i) const {
        return hn::Load(d, values_ + cell * width_ + i);
    }

    template <class D, class V>
    HWY_INLINE void store(D d, const Face& face, std::size_t i, V ownerLimit, V neighbourLimit,
                          double* left, double* right) const {
        const V owner = value(d, face.owner, i);
        const V neighbour = value(d, face.neighbour, i);
        const V jump = neighbour - owner;
        hn::Store(hn::MulAdd(ownerLimit, jump * hn::Set(d, 1 - face.weight), owner), d, left + i);
        hn::Store(hn::NegMulAdd(neighbourLimit, jump * hn::Set(d, face.weight), neighbour), d,
                  right + i);
    }

    void copyGiven(std::size_t from, std::size_t to, const Block& block) const {
        for (std::size_t f = 0; f < block.size; ++f) {
            const double* left = input_.givenLeft[block.first + f];
            const double* right = input_.givenRight[block.first + f];
            std::copy(left + from, left + to, block.left(f) + from);
            std::copy(right + from, right + to, block.right(f) + from);
        }
    }

    template <class D>
    HWY_INLINE void scalars(D d, Limiter limiter, std::size_t from, std::size_t to,
                            const Block& block) const {
        if (limiter == Limiter::given) {
            return copyGiven(from, to, block);
        }
        const Face* const end = block.faces + block.size;
        double* left = block.left(0);
        double* right = block.right(0);
        for (const Face* face = block.faces; face != end; ++face, left += width_, right += width_) {
            for (std::size_t i = from; i < to; i += hn::Lanes(d)) {
                const auto inverse =
                    inverseOrZero(d, value(d, face->neighbour, i) - value(d, face->owner, i));
                store(d, *face, i, limit(d, limiter, predicted(d, *face, face->owner, i) * inverse),
                      limit(d, limiter, predicted(d, *face, face->neighbour, i) * inverse), left,
                      right);
            }
        }
    }

    /// One limiter serves the three components, from the direction of their jump.
    HWY_INLINE void momentum(Limiter limiter, const Block& block) const {
        constexpr std::size_t from = slot::momentum;
        constexpr std::size_t to = from + slot::group;
        if (limiter == Limiter::given) {
            return copyGiven(from, to, block);
        }
        const GroupTag d;
        const Face* const end = block.faces + block.size;
        double* left = block.left(0);
        double* right = block.right(0);
        for (const Face* face = block.faces; face != end; ++face, left += width_, right += width_) {
            auto square = hn::Zero(d);
            auto ofOwner = hn::Zero(d);
            auto ofNeighbour = hn::Zero(d);
            for (std::size_t i = from; i < to; i += lanes) {
                const auto jump = value(d, face->neighbour, i) - value(d, face->owner, i);
                square += jump * jump;
                ofOwner += jump * predicted(d, *face, face->owner, i);
                ofNeighbour += jump * predicted(d, *face, face->neighbour, i);
            }
            const auto inverse = inverseOrZero(d, hn::SumOfLanes(d, square));
            const auto ownerLimit = limit(d, limiter, hn::SumOfLanes(d, ofOwner) * inverse);
            const auto neighbourLimit = limit(d, limiter, hn::SumOfLanes(d, ofNeighbour) * inverse);
            for (std::size_t i = from; i < to; i += lanes) {
                store(d, *face, i, ownerLimit, neighbourLimit, left, right);
            }
        }
    }

    const Reconstruction& input_;
    const std::size_t width_;
    const double* const values_;
    const double* const gradients_;
    std::array<std::size_t, Axes> axes_{};
};

} // namespace ignis::flux::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
