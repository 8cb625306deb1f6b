// SPDX-License-Identifier: GPL-3.0-or-later
// The states of one pack, and the mixture-averaged coefficients there.

#if defined(IGNIS_MIXTURE_AVERAGED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_MIXTURE_AVERAGED_INL
#undef IGNIS_MIXTURE_AVERAGED_INL
#else
#define IGNIS_MIXTURE_AVERAGED_INL
#endif

#include "core/simd/Window-inl.hpp"
#include "core/support/Constants.hpp"
#include "core/transport/TransportFits.hpp"

#include <memory>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE::transport {

/// Room for `count` packs in a buffer that outlives the choice of instruction set.
inline Pack* packsIn(std::vector<double>& buffer, std::size_t count) {
    buffer.resize(std::max(buffer.size(), (count + 1) * Pack::lanes));
    void* start = buffer.data();
    std::size_t space = buffer.size() * sizeof(double);
    return static_cast<Pack*>(std::align(sizeof(Pack), count * sizeof(Pack), start, space));
}

/// Evaluates fits at one temperature. Outside its range a fit goes on along its tangent, from 2/3
/// of the lowest temperature to twice the highest, and is constant further out.
struct FitBasis {
    Pack z1, z2, z3, z4;

    HWY_INLINE FitBasis(const TransportFits& fits, const Pack& T) {
        constexpr double below = 0.4055; // ln 1.5
        constexpr double above = 0.6931; // ln 2
        const Pack free = (log(T) - fits.centre) * fits.scale;
        z1 = min(max(free, -1 - below * fits.scale), 1 + above * fits.scale);
        const Pack z = min(max(z1, -1.0), 1.0);
        const Pack beyond = z1 - z;
        z2 = z * (z + beyond * 2.0);
        z3 = z * z * (z + beyond * 3.0);
        z4 = z * z * z * (z + beyond * 4.0);
    }

    HWY_INLINE Pack operator()(const TransportFits::Quartic& c) const {
        return z1 * c[1] + c[0] + z2 * c[2] + z3 * c[3] + z4 * c[4];
    }
};

struct PackState {
    /// Every species is present at this level, which keeps the limit of a pure gas finite.
    static constexpr double trace = 1e-20;
    static constexpr double coldest = 1e-10;

    const TransportFits& fits;
    std::size_t n;
    Pack* X;
    Pack* spare; ///< the workspace that follows X
    Pack T, rootT, W;
    FitBasis basis;

    HWY_INLINE PackState(const TransportFits& tables, const Window& window, const double* const* Y,
                         const double* temperature, Pack* workspace)
        : fits(tables), n(tables.size()), X(workspace), spare(workspace + n),
          T(max(window.load(temperature), coldest)), rootT(sqrt(T)), basis(tables, T) {
        Pack moles = 0;
        Pack mass = 0;
        for (std::size_t k = 0; k < n; ++k) {
            const double molarMass = fits.pure[k].molarMass;
            X[k] = max(window.load(Y[k]) * (1 / molarMass), trace);
            moles += X[k];
            mass += X[k] * molarMass;
        }
        const Pack inverse = 1.0 / moles;
        W = mass * inverse;
        for (std::size_t k = 0; k < n; ++k) {
            X[k] *= inverse;
        }
    }

    /// ρD times the fitted friction of a pair.
    HWY_INLINE Pack diffusionScale() const { return W * rootT * (1 / constants::gasConstant); }
};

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
/// Needs 3 n spare packs.
inline Pack wilkeViscosity(const PackState& state) {
    const std::size_t n = state.n;
    Pack* a = state.spare;
    Pack* weight = a + n;
    Pack* sum = weight + n;
    for (std::size_t k = 0; k < n; ++k) {
        a[k] = state.basis(state.fits.pure[k].rootViscosity);
        weight[k] = state.X[k] * state.fits.pure[k].rootMass / (a[k] * a[k]);
    }
    const double* wilke = state.fits.wilke.data();
    offDiagonalProduct(n, weight, sum, [&](std::size_t i, std::size_t j, std::size_t pair) {
        const Pack both = a[i] + a[j];
        return both * both * wilke[pair];
    });
    Pack mu = 0;
    for (std::size_t k = 0; k < n; ++k) {
        mu += state.X[k] * a[k] * a[k] * state.fits.pure[k].rootMass / (sum[k] + state.X[k]);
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

/// Leaves ρD_k in the first n spare packs, of 3 n, and returns the fastest rate of decay.
inline Pack averageDiffusivities(const PackState& state) {
    const std::size_t n = state.n;
    Pack* rhoD = state.spare;
    Pack* molesAfter = rhoD + n;
    Pack* massAfter = molesAfter + n;
    const FitBasis basis = state.basis;
    const TransportFits::Quartic* friction = state.fits.friction.data();
    const Pack scale = state.diffusionScale();
    if (n == 1) {
        return rhoD[0] = scale / basis(friction[0]);
    }
    offDiagonalProduct(n, state.X, rhoD, [&](std::size_t, std::size_t, std::size_t pair) {
        return basis(friction[pair]);
    });
    // 1 - X_k and 1 - Y_k are summed over the other species: in a pure gas they would cancel.
    Pack moles = 0;
    Pack mass = 0;
    for (std::size_t k = n; k-- > 0;) {
        molesAfter[k] = moles;
        massAfter[k] = mass;
        moles += state.X[k];
        mass += state.X[k] * state.fits.pure[k].molarMass;
    }
    const Pack perMass = 1.0 / mass;
    Pack fastest = 0;
    moles = mass = 0;
    for (std::size_t k = 0; k < n; ++k) {
        const Pack mobility = scale / rhoD[k];
        rhoD[k] = (mass + massAfter[k]) * perMass * mobility;
        fastest = max(fastest, (moles + molesAfter[k]) * mobility);
        moles += state.X[k];
        mass += state.X[k] * state.fits.pure[k].molarMass;
    }
    return fastest;
}

} // namespace ignis::HWY_NAMESPACE::transport
HWY_AFTER_NAMESPACE();

#endif
