// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_SPARSE_LU_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_SPARSE_LU_INL
#undef IGNIS_SPARSE_LU_INL
#else
#define IGNIS_SPARSE_LU_INL
#endif

#include "core/integrators/LuPattern.hpp"
#include "core/simd/Pack-inl.hpp"

#include <vector>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// LU factorisation without pivoting, of one matrix in each lane. A zero pivot gives values that
/// are not finite, which the caller must notice.
template <class Real>
class SparseLu {
public:
    /// The pattern must outlive this object.
    explicit SparseLu(const LuPattern& pattern)
        : values(pattern.valueCount), pattern_(pattern), tail_(pattern.tailSize()) {}

    /// Factorises (values - shift I) in place, and keeps the inverses of the pivots.
    void factorise(const Real shift) {
        Real* const a = values.data();
        const Span* const pivots = pattern_.pivots.data();
        const Index* update = pattern_.updates.data();

        for (const Row row : pattern_.rows) {
            for (Index lower = row.lower.begin; lower < row.lower.end; ++lower) {
                const Real* upper = a + pivots[lower].begin;
                const Real* const end = a + pivots[lower].end;
                const Real factor = a[lower] * *upper;
                a[lower] = factor;
                while (++upper < end) {
                    a[*update++] -= factor * *upper;
                }
            }
            if (row.upper.begin < row.upper.end) {
                a[row.upper.begin] = 1.0 / (a[row.upper.begin] - shift);
            }
        }
        factoriseTail(shift);
    }

    /// +1 or -1: the sign of det(shift I - A), which is negative if an odd number of real
    /// eigenvalues exceeds the shift.
    Real determinantSign() const {
        Real sign = 1.0;
        for (Index i = 0; i < pattern_.size(); ++i) {
            const Index place =
                i < pattern_.sparseCount
                    ? pattern_.rows[i].upper.begin
                    : pattern_.tailBegin + (i - pattern_.sparseCount) * (pattern_.tailStride + 1);
            sign = select(values[place] > 0.0, -sign, sign);
        }
        return sign;
    }

    /// Replaces a right-hand side by the solution.
    void solve(Real* x) {
        const Real* const a = values.data();
        const Index* const columns = pattern_.columns.data();
        const Row* const rows = pattern_.rows.data();
        const Index size = pattern_.size();
        const Index sparseCount = pattern_.sparseCount;
        Real* const tail = tail_.data();

        for (Index i = 0; i < size; ++i) {
            const Row row = rows[i];
            (i < sparseCount ? x[row.unknown] : tail[i - sparseCount]) =
                remainder<1>(x[row.unknown], a + row.lower.begin, columns + row.lower.begin,
                             row.lower.end - row.lower.begin, x);
        }
        solveTail();
        for (Index i = sparseCount; i < size; ++i) {
            x[rows[i].unknown] = tail[i - sparseCount];
        }
        for (Index i = sparseCount; i-- > 0;) {
            const Row row = rows[i];
            const Index last = row.upper.end - 1;
            x[row.unknown] =
                remainder<-1>(x[row.unknown], a + last, columns + last, last - row.upper.begin, x) *
                a[row.upper.begin];
        }
    }

    std::vector<Real> values; ///< by LuPattern::place

private:
    using Index = LuPattern::Index;
    using Row = LuPattern::Row;
    using Span = LuPattern::Span;

    /// b - Σ a[i] x[columns[i]] over so many i = 0, ±1, ..., in two sums that do not wait for each
    /// other. Both substitutions take the newest unknowns last, for the same reason.
    template <int direction>
    static HWY_INLINE Real remainder(Real b, const Real* a, const Index* columns, Index count,
                                     const Real* x) {
        Real other = 0.0;
        for (; count > 1; count -= 2, a += 2 * direction, columns += 2 * direction) {
            b -= a[0] * x[columns[0]];
            other -= a[direction] * x[columns[direction]];
        }
        if (count > 0) {
            b -= a[0] * x[columns[0]];
        }
        return b + other;
    }

    /// Doolittle's method on 2 × 2 blocks, which stay in registers during their inner products.
    /// It goes by columns, which then stay in the cache while the rows stream past.
    void factoriseTail(const Real& shift) {
        const std::size_t m = pattern_.tailSize();
        const std::size_t stride = pattern_.tailStride;
        Real* const a = values.data() + pattern_.tailBegin;

        for (std::size_t j = 0; j < m; j += 2) {
            for (std::size_t i = 0; i < m; i += 2) {
                Real* const top = a + i * stride;
                Real* const bottom = top + stride;
                Real a00 = top[j];
                Real a01 = top[j + 1];
                Real a10 = bottom[j];
                Real a11 = bottom[j + 1];
                const Real* upper = a + j;
                for (std::size_t k = 0, known = std::min(i, j); k < known; ++k, upper += stride) {
                    const Real u0 = upper[0];
                    const Real u1 = upper[1];
                    a00 -= top[k] * u0;
                    a01 -= top[k] * u1;
                    a10 -= bottom[k] * u0;
                    a11 -= bottom[k] * u1;
                }
                if (j < i) { // `upper` has reached the diagonal
                    a00 *= upper[0];
                    a10 *= upper[0];
                    a01 = (a01 - a00 * upper[1]) * upper[stride + 1];
                    a11 = (a11 - a10 * upper[1]) * upper[stride + 1];
                } else if (j == i) {
                    a00 = 1.0 / (a00 - shift);
                    a10 *= a00;
                    a11 = 1.0 / (a11 - shift - a10 * a01);
                } else {
                    a10 -= bottom[i] * a00;
                    a11 -= bottom[i] * a01;
                }
                top[j] = a00;
                top[j + 1] = a01;
                bottom[j] = a10;
                bottom[j + 1] = a11;
            }
        }
    }

    /// Takes an even number of columns 0, ±1, ... of two rows out of x0 and x1.
    template <int direction>
    static HWY_INLINE void reduceRows(Real& x0, Real& x1, const Real* top, std::size_t stride,
                                      const Real* x, std::size_t count) {
        const Real* const bottom = top + stride;
        Real other0 = 0.0;
        Real other1 = 0.0;
        for (std::ptrdiff_t k = 0; count > 0; count -= 2, k += 2 * direction) {
            x0 -= top[k] * x[k];
            x1 -= bottom[k] * x[k];
            other0 -= top[k + direction] * x[k + direction];
            other1 -= bottom[k + direction] * x[k + direction];
        }
        x0 += other0;
        x1 += other1;
    }

    void solveTail() {
        const std::size_t m = pattern_.tailSize();
        const std::size_t stride = pattern_.tailStride;
        const Real* const a = values.data() + pattern_.tailBegin;
        Real* const x = tail_.data();

        for (std::size_t i = 0; i < m; i += 2) {
            const Real* const top = a + i * stride;
            Real x0 = x[i];
            Real x1 = x[i + 1];
            reduceRows<1>(x0, x1, top, stride, x, i);
            x[i] = x0;
            x[i + 1] = x1 - top[stride + i] * x0;
        }
        for (std::size_t end = m; end > 0; end -= 2) {
            const std::size_t i = end - 2;
            const Real* const top = a + i * stride;
            Real x0 = x[i];
            Real x1 = x[i + 1];
            reduceRows<-1>(x0, x1, top + m - 1, stride, x + m - 1, m - end);
            x1 *= top[stride + i + 1];
            x[i + 1] = x1;
            x[i] = (x0 - top[i + 1] * x1) * top[i];
        }
    }

    const LuPattern& pattern_;
    std::vector<Real> tail_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
