// SPDX-License-Identifier: GPL-3.0-or-later
// Prints the floating-point operations that one core does in a second of nothing but AVX2's fused
// multiply-adds, or 0 if it has none.
#include <ctime>
#include <iostream>

#if defined(__x86_64__)
#include <immintrin.h>

namespace {

__attribute__((target("avx2,fma"))) double multiplyAddRate() {
    constexpr int chains = 12; // more than the latency times the number of units
    constexpr long passes = 20'000'000;
    __m256d sums[chains];
#pragma GCC unroll 12 // or the sums would stay in memory
    for (int i = 0; i < chains; ++i) {
        sums[i] = _mm256_set1_pd(i);
    }
    const __m256d half = _mm256_set1_pd(0.5);
    const std::clock_t start = std::clock();
    for (long pass = 0; pass < passes; ++pass) {
#pragma GCC unroll 12
        for (__m256d& sum : sums) {
            sum = _mm256_fmadd_pd(sum, half, half);
            asm volatile("" : "+x"(sum));
        }
    }
    return 8.0 * chains * passes * CLOCKS_PER_SEC / static_cast<double>(std::clock() - start);
}

} // namespace
#endif

int main() {
    double rate = 0;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        rate = multiplyAddRate();
    }
#endif
    std::cout << rate << '\n';
}
