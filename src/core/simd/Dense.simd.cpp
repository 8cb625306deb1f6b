// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/simd/Dense.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/simd/Dense.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/Pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {
namespace {

constexpr std::size_t lanes = Pack::half;

HWY_INLINE Vector load(const double* from) {
    return hn::LoadU(Tag(), from);
}

HWY_INLINE double total(Vector x) {
    return hn::GetLane(hn::SumOfLanes(Tag(), x));
}

void multiplyKernel(const Rows& table, const double* x, double* sums) {
    const std::size_t width = table.width();
    for (std::size_t row = 0; row < table.size(); ++row) {
        const double* const entries = table[row];
        Vector sum = hn::Zero(Tag());
        for (std::size_t k = 0; k < width; k += lanes) {
            sum = hn::MulAdd(load(entries + k), load(x + k), sum);
        }
        sums[row] = total(sum);
    }
}

void addScaledKernel(std::size_t count, double factor, const double* x, double* sum) {
    std::size_t k = 0;
    for (; k + lanes <= count; k += lanes) {
        hn::StoreU(hn::MulAdd(hn::Set(Tag(), factor), load(x + k), load(sum + k)), Tag(), sum + k);
    }
    for (; k < count; ++k) {
        sum[k] += factor * x[k];
    }
}

double deficitKernel(std::size_t count, const double* x, const double* change) {
    Vector sums = hn::Zero(Tag());
    std::size_t k = 0;
    for (; k + lanes <= count; k += lanes) {
        sums = hn::Sub(sums, hn::Min(hn::Add(load(x + k), load(change + k)), hn::Zero(Tag())));
    }
    double sum = total(sums);
    for (; k < count; ++k) {
        sum -= min(x[k] + change[k], 0.0);
    }
    return sum;
}

void binRootsKernel(std::size_t count, const double* x, double scale, double* bins) {
    std::size_t k = 0;
    for (; k + lanes <= count; k += lanes) {
        const Vector roots = hn::Sqrt(hn::Max(load(x + k), hn::Zero(Tag())));
        hn::StoreU(hn::Floor(hn::Mul(roots, hn::Set(Tag(), scale))), Tag(), bins + k);
    }
    for (; k < count; ++k) {
        bins[k] = std::floor(sqrt(max(x[k], 0.0)) * scale);
    }
}

} // namespace
} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(multiplyKernel);
HWY_EXPORT(addScaledKernel);
HWY_EXPORT(deficitKernel);
HWY_EXPORT(binRootsKernel);

void dense::multiply(const Rows& table, const double* x, double* sums) {
    HWY_DYNAMIC_DISPATCH(multiplyKernel)(table, x, sums);
}

void dense::addScaled(std::size_t count, double factor, const double* x, double* sum) {
    HWY_DYNAMIC_DISPATCH(addScaledKernel)(count, factor, x, sum);
}

double dense::deficit(std::size_t count, const double* x, const double* change) {
    return HWY_DYNAMIC_DISPATCH(deficitKernel)(count, x, change);
}

void dense::binRoots(std::size_t count, const double* x, double scale, double* bins) {
    HWY_DYNAMIC_DISPATCH(binRootsKernel)(count, x, scale, bins);
}

} // namespace ignis
#endif
