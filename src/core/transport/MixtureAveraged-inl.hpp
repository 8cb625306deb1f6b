// SPDX-License-Identifier: GPL-3.0-or-later
// The mixture-averaged coefficients.

#if defined(IGNIS_MIXTURE_AVERAGED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_MIXTURE_AVERAGED_INL
#undef IGNIS_MIXTURE_AVERAGED_INL
#else
#define IGNIS_MIXTURE_AVERAGED_INL
#endif

#include "core/transport/LowRankProduct-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE::transport {

/// sum[i] = Σ_{j≠i} entry(i, j) u[j] for a symmetric matrix, each entry of which is computed once.
template <class Entry>
HWY_INLINE void offDiagonalProduct(std::size_t n, const Pack* HWY_RESTRICT u,
                                   Pack* HWY_RESTRICT sum, const Entry& entry) {
    for (std::size_t i = 0; i < n; ++i) {
        const Pack own = u[i];
        const std::size_t row = TransportFits::pair(i, 0);
        Pack total = 0;
        for (std::size_t j = 0; j < i; ++j) {
            const Pack value = entry(i, j, row + j);
            total += value * u[j];
            sum[j] += value * own;
        }
        sum[i] = total;
    }
}

/// With a = (μ/√W)^½, Wilke's Φ_ij is (a_i + a_j)² √W_j/(a_j² √(8 (W_i + W_j))).
/// Needs 4 n spare packs.
inline Pack wilkeViscosity(const PackState& state) {
    const std::size_t n = state.n;
    const TransportFits::Pure* const pure = state.fits.pure.data();
    const FitBasis basis = state.basis;
    const Pack* const X = state.X;
    Pack* const a = state.spare;
    Pack* const weight = a + n;
    Pack* const sum = weight + n;
    for (std::size_t k = 0; k < n; ++k) {
        const Pack root = basis(pure[k].rootViscosity);
        a[k] = root;
        weight[k] = X[k] * pure[k].rootMass / (root * root);
    }
    if (const LowRankMatrix& wilke = state.fits.lowRank.wilke; wilke.empty()) {
        const double* pairs = state.fits.wilke.data();
        offDiagonalProduct(n, weight, sum, [&](std::size_t i, std::size_t j, std::size_t pair) {
            const Pack both = a[i] + a[j];
            return both * both * pairs[pair];
        });
        for (std::size_t k = 0; k < n; ++k) {
            sum[k] += X[k];
        }
    } else {
        // A product for each term of the square.
        Pack* const cross = sum + n;
        for (std::size_t k = 0; k < n; ++k) {
            cross[k] = weight[k] * a[k] * 2.0;
            sum[k] = X[k] * pure[k].rootMass;
        }
        for (Pack* const term : {weight, cross, sum}) {
            multiply(wilke, state, term, term);
        }
        for (std::size_t k = 0; k < n; ++k) {
            sum[k] += (weight[k] * a[k] + cross[k]) * a[k];
        }
    }
    Pack mu = 0;
    for (std::size_t k = 0; k < n; ++k) {
        mu += X[k] * a[k] * a[k] * pure[k].rootMass / sum[k];
    }
    return mu * state.rootT;
}

inline Pack averageConductivity(const PackState& state) {
    // The tangent of a large molecule's steep fit may fall below any physical value.
    constexpr double leastShareOfCentre = 0.02;
    Pack arithmetic = 0;
    Pack harmonic = 0;
    for (std::size_t k = 0; k < state.n; ++k) {
        const TransportFits::Quartic& fit = state.fits.pure[k].conductivity;
        const Pack lambda = max(state.basis(fit), leastShareOfCentre * std::abs(fit[0]));
        arithmetic += state.X[k] * lambda;
        harmonic += state.X[k] / lambda;
    }
    return (arithmetic + 1.0 / harmonic) * state.rootT * 0.5;
}

/// sum[k] = Σ_{j≠k} X_j times the friction of the pair.
inline void sumFrictions(const PackState& state, const Pack* X, Pack* sum) {
    const std::size_t n = state.n;
    const FitBasis basis = state.basis;
    const LowRankPairs& lowRank = state.fits.lowRank;
    if (lowRank.friction.empty()) {
        const TransportFits::Quartic* friction = state.fits.friction.data();
        offDiagonalProduct(n, X, sum, [&](std::size_t, std::size_t, std::size_t pair) {
            return basis(friction[pair]);
        });
        return;
    }
    multiply(lowRank.friction, state, X, sum);
    const TransportFits::Quartic* own = lowRank.ownFriction.data();
    for (std::size_t k = 0; k < n; ++k) {
        sum[k] -= X[k] * basis(own[k]);
    }
}

/// Above this mole fraction, 1 - X_k and its like lose too many digits.
inline constexpr double nearlyPure = 0.999;

/// Sets ρD_k of a nearly pure gas, from sums over the other species alone, and returns its rate of
/// decay. Other lanes are left alone, and return 0.
HWY_NOINLINE inline Pack findNearlyPureDiffusivity(const PackState& state, Pack* rhoD) {
    Pack* const others = rhoD + state.n;
    Pack* const friction = others + state.n;
    Pack moles = 0;
    Pack mass = 0;
    for (std::size_t k = 0; k < state.n; ++k) {
        others[k] = select(state.X[k] > nearlyPure, 0.0, state.X[k]);
        moles += others[k];
        mass += others[k] * state.fits.pure[k].molarMass;
    }
    sumFrictions(state, others, friction);
    Pack decay = 0;
    for (std::size_t k = 0; k < state.n; ++k) {
        if (const PackMask pure = state.X[k] > nearlyPure; any(pure)) {
            const Pack mobility = state.diffusionScale() / friction[k];
            rhoD[k] = select(pure, mass / state.W * mobility, rhoD[k]);
            decay = select(pure, moles * mobility, decay);
        }
    }
    return decay;
}

/// Leaves ρD_k in the first n spare packs, of 3 n, and returns the fastest rate of decay.
inline Pack averageDiffusivities(const PackState& state) {
    const std::size_t n = state.n;
    const TransportFits::Pure* const pure = state.fits.pure.data();
    const Pack* const X = state.X;
    Pack* const rhoD = state.spare;
    const Pack scale = state.diffusionScale();
    if (n == 1) {
        return rhoD[0] = scale / state.basis(state.fits.friction[0]);
    }
    sumFrictions(state, X, rhoD);
    const Pack perMass = 1.0 / state.W;
    Pack fastest = 0;
    Pack purest = 0;
    for (std::size_t k = 0; k < n; ++k) {
        const Pack own = X[k];
        const Pack mobility = scale / rhoD[k];
        rhoD[k] = (1.0 - own * pure[k].molarMass * perMass) * mobility;
        fastest = max(fastest, select(own > nearlyPure, 0.0, (1.0 - own) * mobility));
        purest = max(purest, own);
    }
    return any(purest > nearlyPure) ? max(fastest, findNearlyPureDiffusivity(state, rhoD))
                                    : fastest;
}

} // namespace ignis::HWY_NAMESPACE::transport
HWY_AFTER_NAMESPACE();

#endif
