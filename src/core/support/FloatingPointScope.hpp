// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cfenv>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace ignis {

/// While it lives, floating-point exceptions do not trap and denormals count as zero.
///
/// OpenFOAM traps overflow and invalid operations, which a rejected trial step may raise without
/// harm. Code inside the scope must check its own results for finiteness.
class FloatingPointScope {
public:
    FloatingPointScope() {
        std::feholdexcept(&saved_);
#if defined(__SSE2__)
        constexpr unsigned flushToZero = 0x8000;
        constexpr unsigned denormalsAreZero = 0x0040;
        _mm_setcsr(_mm_getcsr() | flushToZero | denormalsAreZero);
#endif
    }
    ~FloatingPointScope() {
        std::fesetenv(&saved_);
    }
    FloatingPointScope(const FloatingPointScope&) = delete;
    FloatingPointScope& operator=(const FloatingPointScope&) = delete;

private:
    std::fenv_t saved_{};
};

} // namespace ignis
