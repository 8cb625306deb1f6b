// SPDX-License-Identifier: GPL-3.0-or-later
// The states of one pack, as the transport kernels take them.

#if defined(IGNIS_PACK_STATE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_PACK_STATE_INL
#undef IGNIS_PACK_STATE_INL
#else
#define IGNIS_PACK_STATE_INL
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
template <class Real>
struct FitBasisOf {
    Real z1, z2, z3, z4;

    HWY_INLINE FitBasisOf(const TransportFits& fits, const Real& T) {
        constexpr double below = 0.4055; // ln 1.5
        constexpr double above = 0.6931; // ln 2
        const Real free = (log(T) - fits.centre) * fits.scale;
        z1 = min(max(free, -1 - below * fits.scale), 1 + above * fits.scale);
        const Real z = min(max(z1, -1.0), 1.0);
        const Real beyond = z1 - z;
        z2 = z * (z + beyond * 2.0);
        z3 = z * z * (z + beyond * 3.0);
        z4 = z * z * z * (z + beyond * 4.0);
    }

    HWY_INLINE Real operator()(const TransportFits::Quartic& c) const {
        return z1 * c[1] + c[0] + z2 * c[2] + z3 * c[3] + z4 * c[4];
    }
};
using FitBasis = FitBasisOf<Pack>;

struct PackState {
    /// Every species is present at this level, which keeps the limit of a pure gas finite.
    static constexpr double trace = 1e-20;
    static constexpr double coldest = 1e-10;
    /// Of the internal part of cv/R, which keeps the equation for that energy regular in an atom.
    static constexpr double leastCapacity = 1e-8;

    const TransportFits& fits;
    std::size_t n;
    Pack* X;
    Pack* lowRankWork; ///< for a product with a LowRankMatrix
    Pack* spare;       ///< the rest of the workspace
    Pack T, rootT, W;
    FitBasis basis;

    /// The workspace that a state takes for itself: a rank is at most the number of species.
    static std::size_t packs(const TransportFits& fits) {
        return fits.size() * (2 + std::tuple_size_v<TransportFits::Quartic>);
    }

    HWY_INLINE PackState(const TransportFits& tables, const Window window, const double* const* Y,
                         const double* temperature, Pack* workspace)
        : fits(tables), n(tables.size()), X(workspace), lowRankWork(workspace + n),
          spare(workspace + packs(tables)), T(max(window.load(temperature), coldest)),
          rootT(sqrt(T)), basis(tables, T) {
        // Vector stores may alias anything, so whatever a loop reads often is a local.
        const TransportFits::Pure* const pure = tables.pure.data();
        Pack* const amounts = X;
        const std::size_t species = n;
        Pack moles = 0;
        Pack mass = 0;
        for (std::size_t k = 0; k < species; ++k) {
            const Pack amount = max(window.load(Y[k]) * pure[k].molesPerKilogram, trace);
            amounts[k] = amount;
            moles += amount;
            mass += amount * pure[k].molarMass;
        }
        const Pack inverse = 1.0 / moles;
        W = mass * inverse;
        for (std::size_t k = 0; k < species; ++k) {
            amounts[k] *= inverse;
        }
    }

    /// TransportFits::Pure::inelastic, at x = 1/√T.
    static HWY_INLINE Pack inelastic(const TransportFits::Pure& species, const Pack& x) {
        const std::array<double, 4>& c = species.inelastic;
        return ((x * c[3] + c[2]) * x + c[1]) * x + c[0];
    }

    /// ρD times the fitted friction of a pair.
    HWY_INLINE Pack diffusionScale() const { return W * rootT * (1 / constants::gasConstant); }
};

} // namespace ignis::HWY_NAMESPACE::transport
HWY_AFTER_NAMESPACE();

#endif
