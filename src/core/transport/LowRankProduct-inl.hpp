// SPDX-License-Identifier: GPL-3.0-or-later
// A LowRankMatrix times a vector, in each lane.

#if defined(IGNIS_LOW_RANK_PRODUCT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_LOW_RANK_PRODUCT_INL
#undef IGNIS_LOW_RANK_PRODUCT_INL
#else
#define IGNIS_LOW_RANK_PRODUCT_INL
#endif

#include "core/transport/LowRankMatrix.hpp"
#include "core/transport/PackState-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE::transport {

/// The sums of this many rows, an input and a coefficient fill the 16 registers of AVX2.
inline constexpr std::size_t widestPanel = 6;

/// y = matrix x, in `width` rows from `first` on.
template <std::size_t most = widestPanel>
HWY_INLINE void multiplyPanel(const LowRankMatrix::Factor& matrix, std::size_t first,
                              std::size_t width, const Pack* x, Pack* y) {
    if constexpr (most > 1) {
        if (width < most) {
            return multiplyPanel<most - 1>(matrix, first, width, x, y);
        }
    }
    const double* column = matrix.values.data() + first;
    Pack sums[most];
#pragma GCC unroll 6
    for (std::size_t i = 0; i < most; ++i) {
        sums[i] = x[0] * column[i];
    }
    for (std::size_t j = 1; j < matrix.columns; ++j) {
        column += matrix.rows;
        const Pack input = x[j];
#pragma GCC unroll 6
        for (std::size_t i = 0; i < most; ++i) {
            sums[i] += input * column[i];
        }
    }
#pragma GCC unroll 6
    for (std::size_t i = 0; i < most; ++i) {
        y[first + i] = sums[i];
    }
}

/// y = matrix x. The last two panels share their rows, as a narrow one waits for its own sums.
HWY_NOINLINE inline void multiply(const LowRankMatrix::Factor& matrix, const Pack* x, Pack* y) {
    for (std::size_t first = 0; first < matrix.rows;) {
        const std::size_t rest = matrix.rows - first;
        const std::size_t width = rest <= widestPanel ? rest : std::min(rest / 2, widestPanel);
        multiplyPanel(matrix, first, width, x, y);
        first += width;
    }
}

/// y = K(z) x at the temperatures of the state. y may be x.
inline void multiply(const LowRankMatrix& matrix, const PackState& state, const Pack* x, Pack* y) {
    const std::size_t rank = matrix.rank();
    Pack* const mixed = state.lowRankWork;
    Pack* const terms = mixed + rank;
    multiply(matrix.right, x, terms);
    const FitBasis basis = state.basis;
    for (std::size_t a = 0; matrix.core.columns > rank && a < rank; ++a) {
        const Pack term = terms[a];
        terms[a + rank] = term * basis.z1;
        terms[a + 2 * rank] = term * basis.z2;
        terms[a + 3 * rank] = term * basis.z3;
        terms[a + 4 * rank] = term * basis.z4;
    }
    multiply(matrix.core, terms, mixed);
    multiply(matrix.left, mixed, y);
}

} // namespace ignis::HWY_NAMESPACE::transport
HWY_AFTER_NAMESPACE();

#endif
