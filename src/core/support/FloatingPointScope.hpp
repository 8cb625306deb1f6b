// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#if defined(__x86_64__)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace ignis {

/// While it lives, floating-point exceptions do not trap and, on x86, denormals count as zero.
///
/// OpenFOAM traps overflow and invalid operations, which a rejected trial step may raise without
/// harm. Code inside the scope must check its own results for finiteness.
class FloatingPointScope {
public:
    FloatingPointScope(const FloatingPointScope&) = delete;
    FloatingPointScope& operator=(const FloatingPointScope&) = delete;

#if defined(__x86_64__)
    // Doubles use only the SSE unit, and its one register is far quicker to save than a fenv_t.
    FloatingPointScope() : saved_(_mm_getcsr()) {
        constexpr unsigned denormalsAreZero = 0x0040;
        _mm_setcsr(saved_ | _MM_MASK_MASK | _MM_FLUSH_ZERO_ON | denormalsAreZero);
    }
    ~FloatingPointScope() {
        _mm_setcsr(saved_);
    }

private:
    unsigned saved_;
#else
    FloatingPointScope() {
        std::feholdexcept(&saved_);
    }
    ~FloatingPointScope() {
        std::fesetenv(&saved_);
    }

private:
    std::fenv_t saved_{};
#endif
};

} // namespace ignis
