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
        const Index* const columns = pattern_.columns.data();
        const Index* const rank = pattern_.rank.data();
        const Row* const rows = pattern_.rows.data();
        const Index* update = pattern_.updates.data();
        const Index size = pattern_.size();
        const Index sparseCount = pattern_.sparseCount;

        for (Index i = 0; i < size; ++i) {
            const Row row = rows[i];
            for (Index lower = row.begin; lower < row.diagonal; ++lower) {
                const Row& pivot = rows[rank[columns[lower]]];
                const Real* upper = a + pivot.diagonal;
                const Real* const end = a + pivot.end;
                const Real factor = a[lower] * *upper;
                a[lower] = factor;
                while (++upper < end) {
                    a[*update++] -= factor * *upper;
                }
            }
            if (i < sparseCount) {
                a[row.diagonal] = 1.0 / (a[row.diagonal] - shift);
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
                    ? pattern_.rows[i].diagonal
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
                remainder(x[row.unknown], a, columns, row.begin, row.diagonal, x);
        }
        solveTail();
        for (Index i = sparseCount; i < size; ++i) {
            x[rows[i].unknown] = tail[i - sparseCount];
        }
        for (Index i = sparseCount; i-- > 0;) {
            const Row row = rows[i];
            x[row.unknown] = remainder(x[row.unknown], a, columns, row.diagonal + 1, row.end, x) *
                             a[row.diagonal];
        }
    }

    std::vector<Real> values; ///< by LuPattern::place

private:
    using Index = LuPattern::Index;
    using Row = LuPattern::Row;

    /// b - Σ a[i] x[columns[i]], in two sums that do not wait for each other.
    static HWY_INLINE Real remainder(Real b, const Real* a, const Index* columns, Index begin,
                                     Index end, const Real* x) {
        Real other = 0.0;
        Index i = begin;
        for (; i + 1 < end; i += 2) {
            b -= a[i] * x[columns[i]];
            other -= a[i + 1] * x[columns[i + 1]];
        }
        if (i < end) {
            b -= a[i] * x[columns[i]];
        }
        return b + other;
    }

    /// Doolittle's method on 2 × 2 blocks, which stay in registers during their inner products.
    void factoriseTail(const Real& shift) {
        const std::size_t m = pattern_.tailSize();
        const std::size_t stride = pattern_.tailStride;
        Real* const a = values.data() + pattern_.tailBegin;

        for (std::size_t i = 0; i < m; i += 2) {
            Real* const top = a + i * stride;
            Real* const bottom = top + stride;
            for (std::size_t j = 0; j < m; j += 2) {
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

    /// Takes the columns from begin to end, an even number, of two rows out of x0 and x1.
    static HWY_INLINE void reduceRows(Real& x0, Real& x1, const Real* top, const Real* bottom,
                                      const Real* x, std::size_t begin, std::size_t end) {
        Real other0 = 0.0;
        Real other1 = 0.0;
        for (std::size_t k = begin; k < end; k += 2) {
            x0 -= top[k] * x[k];
            x1 -= bottom[k] * x[k];
            other0 -= top[k + 1] * x[k + 1];
            other1 -= bottom[k + 1] * x[k + 1];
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
            reduceRows(x0, x1, top, top + stride, x, 0, i);
            x[i] = x0;
            x[i + 1] = x1 - top[stride + i] * x0;
        }
        for (std::size_t end = m; end > 0; end -= 2) {
            const std::size_t i = end - 2;
            const Real* const top = a + i * stride;
            Real x0 = x[i];
            Real x1 = x[i + 1];
            reduceRows(x0, x1, top, top + stride, x, end, m);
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
