// SPDX-License-Identifier: GPL-3.0-or-later
// The gradients of all scalars in one cell, by Gauss's theorem with linear interpolation.

#if defined(IGNIS_ROW_GRADIENT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_ROW_GRADIENT_INL
#undef IGNIS_ROW_GRADIENT_INL
#else
#define IGNIS_ROW_GRADIENT_INL
#endif

#include "core/numerics/scalars/Group-inl.hpp"
#include "core/numerics/scalars/ScalarTables.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::rows::HWY_NAMESPACE {

/// `fixedWidth` is that of the rows, or 0 for any. Make it a local: a vector store may alias
/// anything else, which would then be read again.
template <std::size_t fixedWidth>
class RowGradient : Vectors<Rows::line> {
public:
    HWY_INLINE explicit RowGradient(const ScalarTables& tables)
        : geometry_(tables.geometry), spans_(tables.graph.spans()), links_(tables.graph.links()),
          values_(tables.values[0]), width_(tables.values.width()),
          innerFaces_(tables.graph.innerFaces()) {}

    /// Into three rows, one for each axis.
    HWY_INLINE void find(std::size_t cell, double* result) const {
        std::size_t k = 0;
        for (; k + most * lanes <= width(); k += most * lanes) {
            sum<most>(cell, k, result);
        }
        if (most > 3 && k + 3 * lanes == width()) {
            sum<3>(cell, k, result);
        } else if (k + 2 * lanes == width()) {
            sum<2>(cell, k, result);
        } else if (k < width()) {
            sum<1>(cell, k, result);
        }
    }

private:
    /// The vectors whose sums the registers hold.
    static constexpr std::size_t most = lanes == 8 ? 4 : 3;

    HWY_INLINE std::size_t width() const { return fixedWidth > 0 ? fixedWidth : width_; }

#define IGNIS_FOR_GROUPS _Pragma("GCC unroll 4") for (std::size_t g = 0; g < count; ++g)
    template <std::size_t count>
    HWY_INLINE void sum(std::size_t cell, std::size_t k, double* result) const {
        const std::size_t n = width();
        const double* const values = values_ + k;
        Group own[count], x[count], y[count], z[count];
        IGNIS_FOR_GROUPS {
            own[g] = load(values + cell * n + g * lanes);
            x[g] = y[g] = z[g] = all(0);
        }
        const FaceGraph::Span span = spans_[cell];
        const int end = spans_[cell + 1].below;
        // `far` is the far side's weight, with the sign of the area as this cell sees it.
#define IGNIS_ADD_FACE(far, area)                                                                  \
    IGNIS_FOR_GROUPS {                                                                             \
        const Group rise = (far) * (load(values + links_[e].row * n + g * lanes) - own[g]);        \
        x[g] = hn::MulAdd(rise, all((area)[0]), x[g]);                                             \
        y[g] = hn::MulAdd(rise, all((area)[1]), y[g]);                                             \
        z[g] = hn::MulAdd(rise, all((area)[2]), z[g]);                                             \
    }
        int e = span.below;
        for (; e < span.above; ++e) {
            const int face = links_[e].face;
            IGNIS_ADD_FACE(hn::Neg(all(geometry_.weights.inner[face])), geometry_.areas.inner[face])
        }
        for (; e < span.coupled; ++e) {
            const int face = links_[e].face;
            IGNIS_ADD_FACE(all(1) - all(geometry_.weights.inner[face]), geometry_.areas.inner[face])
        }
        for (; e < end; ++e) {
            const std::size_t face = links_[e].face - innerFaces_;
            IGNIS_ADD_FACE(all(1) - all(geometry_.weights.outer[face]), geometry_.areas.outer[face])
        }
#undef IGNIS_ADD_FACE
        const Group perVolume = all(1 / geometry_.volumes[cell]);
        IGNIS_FOR_GROUPS {
            store(x[g] * perVolume, result + k + g * lanes);
            store(y[g] * perVolume, result + n + k + g * lanes);
            store(z[g] * perVolume, result + 2 * n + k + g * lanes);
        }
    }
#undef IGNIS_FOR_GROUPS

    CellGeometry geometry_;
    const FaceGraph::Span* spans_;
    const FaceGraph::Link* links_;
    const double* values_;
    std::size_t width_;
    std::size_t innerFaces_;
};

} // namespace ignis::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
