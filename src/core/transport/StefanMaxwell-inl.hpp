// SPDX-License-Identifier: GPL-3.0-or-later
// The Stefan-Maxwell equations, in the positive definite form of Ern and Giovangigli (1994).

#if defined(IGNIS_STEFAN_MAXWELL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_STEFAN_MAXWELL_INL
#undef IGNIS_STEFAN_MAXWELL_INL
#else
#define IGNIS_STEFAN_MAXWELL_INL
#endif

#include "core/transport/PackState-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE::transport {

HWY_INLINE Pack dot(const Pack* a, const Pack* b, std::size_t n) {
    Pack even = 0;
    Pack odd = 0;
    std::size_t k = 0;
    for (; k + 1 < n; k += 2) {
        even += a[k] * b[k];
        odd += a[k + 1] * b[k + 1];
    }
    return k < n ? even + odd + a[k] * b[k] : even + odd;
}

/// A symmetric, positive definite matrix, of which the lower triangle is stored.
struct Triangle {
    Pack* values;
    std::size_t size;

    static std::size_t packs(std::size_t size) { return TransportFits::pair(size, 0); }

    HWY_INLINE Pack* row(std::size_t i) const { return values + packs(i); }

    /// Overwrites x with the solution, and the matrix with Cholesky's factor.
    void solve(Pack* x) const {
        for (std::size_t i = 0; i < size; ++i) {
            Pack* own = row(i);
            for (std::size_t j = 0; j < i; ++j) {
                own[j] = (own[j] - dot(own, row(j), j)) * row(j)[j];
            }
            own[i] = 1.0 / sqrt(own[i] - dot(own, own, i));
            x[i] = (x[i] - dot(own, x, i)) * own[i];
        }
        for (std::size_t i = size; i-- > 0;) {
            const Pack* own = row(i);
            const Pack found = x[i] = x[i] * own[i];
            for (std::size_t j = 0; j < i; ++j) {
                x[j] -= own[j] * found;
            }
        }
    }
};

/// The Stefan-Maxwell matrix, whose entries are -X_i X_j/D_ij and whose
/// rows sum to zero. A multiple of Y Yᵀ makes it regular, and sets the net mass flux to zero.
inline void fillStefanMaxwell(const PackState& state, const Triangle& matrix) {
    const TransportFits& fits = state.fits;
    const Pack constraint = state.basis(fits.friction[0]) / (state.W * state.W);
    for (std::size_t i = 0; i < state.n; ++i) {
        Pack* row = matrix.row(i);
        const Pack mass = constraint * state.X[i] * fits.pure[i].molarMass;
        Pack diagonal = mass * state.X[i] * fits.pure[i].molarMass;
        for (std::size_t j = 0; j < i; ++j) {
            const Pack drag =
                state.X[i] * state.X[j] * state.basis(fits.friction[TransportFits::pair(i, j)]);
            row[j] = mass * state.X[j] * fits.pure[j].molarMass - drag;
            matrix.row(j)[j] += drag;
            diagonal += drag;
        }
        row[i] = diagonal;
    }
}

/// Turns the gradients of mole fraction in the first n spare packs into mass fluxes.
inline void solveStefanMaxwell(const PackState& state) {
    Pack* x = state.spare;
    const Triangle matrix{x + state.n, state.n};
    fillStefanMaxwell(state, matrix);
    matrix.solve(x);
    const Pack scale = -state.diffusionScale() / state.W;
    for (std::size_t k = 0; k < state.n; ++k) {
        x[k] *= scale * state.X[k] * state.fits.pure[k].molarMass;
    }
}

} // namespace ignis::HWY_NAMESPACE::transport
HWY_AFTER_NAMESPACE();

#endif
