// SPDX-License-Identifier: GPL-3.0-or-later
// Thermal diffusion in a gas of many species, at a cost in proportion to their number.

#if defined(IGNIS_LOW_RANK_SORET_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_LOW_RANK_SORET_INL
#undef IGNIS_LOW_RANK_SORET_INL
#else
#define IGNIS_LOW_RANK_SORET_INL
#endif

#include "core/transport/LowRankProduct-inl.hpp"

#include <utility>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE::transport {

/// Solves the equations of ThermalSystem with the matrices of LowRankPairs::Soret, for the thermal
/// diffusion coefficients alone. The unknowns d, t and u of a species are those of diffusion and of
/// the fluxes of translational and internal energy. With c the internal part of cv/R, r = W times
/// the inelastic number, and sums over all j, i included:
///
///     Σ X_j [drag (d_i - d_j) - thermal (W_j t_i - W_i t_j)] = 0
///     Σ X_j [loss t_i + transfer (t_j - t_i) + exchange (r_i u_i + r_j u_j)
///                     + thermal W_j (d_j - d_i)] = 1
///     Σ X_j [(r_i internal + 25/4 c_i drag) u_i + r_i exchange (t_i + t_j)] = c_i
///
/// The first guess takes the partners of a species to be like itself, which is exact in a pure gas.
/// So one Jacobi sweep for t and two for d are enough. Fixed numbers keep the result smooth.
class LowRankSoret {
public:
    static std::size_t packs(std::size_t n) { return vectorCount * n; }

    HWY_INLINE explicit LowRankSoret(const PackState& state)
        : state_(state), matrices_(*state.fits.lowRank.soret), pure_(state.fits.pure.data()),
          n_(state.n), X_(state.X), unused_(state.spare) {}

    /// Leaves the coefficients in the first n spare packs.
    HWY_INLINE void solve() const {
        sumOverPartners();
        const Pack mean = guessTranslation();
        findInternal();
        correctTranslation(mean);
        findDiffusion();
        scaleToCoefficients();
    }

private:
    static constexpr std::size_t vectorCount = 14;

    HWY_INLINE Pack* takeVector() { return std::exchange(unused_, unused_ + n_); }

    HWY_INLINE void sumOverPartners() const {
        for (std::size_t k = 0; k < n_; ++k) {
            weighted_[k] = X_[k] * pure_[k].molarMass;
        }
        multiply(matrices_.thermal, state_, weighted_, thermal_);
        multiply(matrices_.drag, state_, X_, drag_);
        multiply(matrices_.transfer, state_, X_, transfer_);
        multiply(matrices_.loss, state_, X_, loss_);
        multiply(matrices_.exchange, state_, X_, exchange_);
        multiply(matrices_.internal, state_, X_, internal_);
    }

    /// Returns Σ X t.
    HWY_INLINE Pack guessTranslation() const {
        const FitBasis basis = state_.basis;
        const Pack perRootT = 1.0 / state_.rootT;
        for (std::size_t k = 0; k < n_; ++k) {
            c_[k] = max(basis(pure_[k].internalCapacity), PackState::leastCapacity);
            r_[k] = PackState::inelastic(pure_[k], perRootT) * pure_[k].molarMass;
        }
        Pack mean = 0;
        for (std::size_t k = 0; k < n_; ++k) {
            const Pack pivot = r_[k] * internal_[k] + c_[k] * drag_[k] * 6.25;
            const Pack coupling = r_[k] * exchange_[k] * 2.0;
            const Pack t = (pivot - coupling * c_[k]) / (loss_[k] * pivot - coupling * coupling);
            const Pack perBoth = 1.0 / (pivot * drag_[k]); // one division serves two pivots
            perInternalPivot_[k] = perBoth * drag_[k];
            perDrag_[k] = perBoth * pivot;
            t_[k] = t;
            mean += weighted_[k] = X_[k] * t;
        }
        return mean;
    }

    /// Finds u. The terms of the second equation in u and in the partners' t, less those in the
    /// own t of a species, are left in `fromPartners_` and `weighted_`.
    HWY_INLINE void findInternal() const {
        multiply(matrices_.transfer, state_, weighted_, fromPartners_);
        multiply(matrices_.exchange, state_, weighted_, weighted_);
        for (std::size_t k = 0; k < n_; ++k) {
            const Pack r = r_[k];
            const Pack unforced = (c_[k] - r * weighted_[k]) * perInternalPivot_[k];
            const Pack u = unforced - r * exchange_[k] * perInternalPivot_[k] * t_[k];
            fromPartners_[k] += r * exchange_[k] * unforced;
            weighted_[k] = X_[k] * r * u;
        }
        multiply(matrices_.exchange, state_, weighted_, weighted_);
    }

    /// The term in d is small. It is taken for a species alone, among partners of the mean t.
    HWY_INLINE void correctTranslation(const Pack& mean) const {
        const Pack meanPerMass = mean / state_.W;
        for (std::size_t k = 0; k < n_; ++k) {
            const Pack coupling = r_[k] * exchange_[k];
            const Pack drift = thermal_[k] * thermal_[k] * perDrag_[k];
            const Pack pivot =
                loss_[k] - transfer_[k] - coupling * coupling * perInternalPivot_[k] - drift;
            const Pack t =
                (1.0 - fromPartners_[k] - weighted_[k] - drift * meanPerMass * pure_[k].molarMass) /
                pivot;
            t_[k] = t;
            weighted_[k] = X_[k] * t;
        }
    }

    /// Leaves X d in `weighted_`.
    HWY_INLINE void findDiffusion() const {
        constexpr int sweeps = 2;
        multiply(matrices_.thermal, state_, weighted_, fromPartners_);
        for (std::size_t k = 0; k < n_; ++k) {
            drive_[k] = thermal_[k] * t_[k] - fromPartners_[k] * pure_[k].molarMass;
            weighted_[k] = X_[k] * perDrag_[k] * drive_[k];
        }
        for (int i = 0; i < sweeps; ++i) {
            multiply(matrices_.drag, state_, weighted_, fromPartners_);
            for (std::size_t k = 0; k < n_; ++k) {
                weighted_[k] = X_[k] * perDrag_[k] * (drive_[k] + fromPartners_[k]);
            }
        }
    }

    /// d is free up to a constant, which is set by the net mass flux.
    HWY_INLINE void scaleToCoefficients() const {
        Pack drift = 0;
        for (std::size_t k = 0; k < n_; ++k) {
            drift += weighted_[k] * pure_[k].molarMass;
        }
        drift = drift / state_.W;
        const Pack scale = state_.rootT * (-2.5 / constants::gasConstant);
        for (std::size_t k = 0; k < n_; ++k) {
            weighted_[k] = (weighted_[k] - X_[k] * drift) * scale * pure_[k].molarMass;
        }
    }

    const PackState& state_;
    const LowRankPairs::Soret& matrices_;
    const TransportFits::Pure* pure_;
    std::size_t n_;
    const Pack* X_;
    Pack* unused_; ///< the rest of the workspace

    Pack* weighted_ = takeVector(); ///< X times an unknown, or a matrix times that
    Pack* fromPartners_ = takeVector();
    Pack* drive_ = takeVector(); ///< the term in t of the first equation
    Pack* t_ = takeVector();
    Pack* c_ = takeVector();
    Pack* r_ = takeVector();
    Pack* perDrag_ = takeVector();
    Pack* perInternalPivot_ = takeVector();

    // The sums of each matrix over the partners, weighted by X, and for `thermal` by X W.
    Pack* drag_ = takeVector();
    Pack* thermal_ = takeVector();
    Pack* transfer_ = takeVector();
    Pack* loss_ = takeVector();
    Pack* exchange_ = takeVector();
    Pack* internal_ = takeVector();
};

} // namespace ignis::HWY_NAMESPACE::transport
HWY_AFTER_NAMESPACE();

#endif
