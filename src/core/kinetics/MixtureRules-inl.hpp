// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_MIXTURE_RULES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_MIXTURE_RULES_INL
#undef IGNIS_MIXTURE_RULES_INL
#else
#define IGNIS_MIXTURE_RULES_INL
#endif

#include "core/kinetics/RateTable.hpp"
#include "core/simd/Pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// Evaluates the mixture rules of Reaction.hpp on the arrays of RateConstants. In concentrations,
///
///     W = total + Σ (ε_i - 1) c_i        k = k_rest + Σ (ε_i c_i/W) (k_i - k_rest)
///
/// where the second sum is over the bath gases with a rate of their own. Under the reduced-pressure
/// rule, k_rest is taken at [M] = W and k_i at [M] = W/ε_i.
template <class Real>
struct MixtureRules {
    const Real* c;
    const Real* total;
    Real* colliders;
    Real* value;
    Real* temperatureSlope;
    Real* colliderSlope;

    /// Call this after the exponentials, and before the rates that depend on pressure.
    HWY_NOINLINE void setColliders(const RateTable::MixedRate& rate) const {
        if (!rate.reducedPressure) {
            return;
        }
        const Real W = weightedTotal(rate);
        colliders[rate.collider] = W;
        for (const auto& bath : rate.baths) {
            if (bath.own) {
                colliders[bath.collider] = W / efficiency(bath);
            }
        }
    }

    /// Call this after all other rates. It multiplies the collider slopes of each part by the
    /// part's share, which makes them those of the blend.
    template <bool withSlopes>
    HWY_NOINLINE void blend(const RateTable::MixedRate& rate) const {
        const Real inverseW = 1.0 / weightedTotal(rate);
        const Real rest = of(rate.rest.term, value);
        Real excess = 0.0; // k - k_rest
        Real restShare = 1.0;
        Real byT = 0.0;
        Real byW = 0.0;
        for (const auto& bath : rate.baths) {
            if (!bath.own) {
                continue;
            }
            const Real epsilon = efficiency(bath);
            const Real share = epsilon * c[bath.species] * inverseW;
            excess += share * (of(bath.own->term, value) - rest);
            restShare -= share;
            if constexpr (withSlopes) {
                byT += share * of(bath.own->term, temperatureSlope);
                const Real byCollider = weighSlopes(*bath.own, share);
                if (rate.reducedPressure) {
                    const Real byOwnW = byCollider / epsilon;
                    byW += byOwnW;
                    byT -=
                        byOwnW * colliders[bath.collider] * of(bath.efficiency, temperatureSlope);
                }
            }
        }
        value[rate.slot] = rest + excess;

        if constexpr (withSlopes) {
            byT += restShare * of(rate.rest.term, temperatureSlope);
            const Real byCollider = weighSlopes(rate.rest, restShare);
            if (rate.reducedPressure) {
                byW += byCollider;
            }
            byW -= excess * inverseW;
            for (const auto& bath : rate.baths) {
                Real byWeight = byW; // ∂k/∂(ε_i c_i)
                if (bath.own) {
                    byWeight += (of(bath.own->term, value) - rest) * inverseW;
                }
                colliderSlope[bath.slope] = byWeight * efficiency(bath) - byW;
                byT += byWeight * c[bath.species] * of(bath.efficiency, temperatureSlope);
            }
            colliderSlope[rate.slope] = byW;
            temperatureSlope[rate.slot] = byT;
        }
    }

private:
    /// Small enough to change no rate, and large enough to divide by twice.
    static constexpr double leastDivisor = 1e-100;
    /// W is a difference, so that below this part of the total it is rounding error.
    static constexpr double leastMeanEfficiency = 1e-14;

    static HWY_INLINE Real of(const RateTable::Term& term, const Real* slots) {
        return slots[term.slot] * term.factor;
    }

    HWY_INLINE Real efficiency(const RateTable::MixedRate::Bath& bath) const {
        return max(of(bath.efficiency, value), leastDivisor);
    }

    HWY_INLINE Real weightedTotal(const RateTable::MixedRate& rate) const {
        Real W = *total;
        for (const auto& bath : rate.baths) {
            W += (efficiency(bath) - 1.0) * c[bath.species];
        }
        return max(W, max(*total * leastMeanEfficiency, leastDivisor));
    }

    /// Returns the sum of the new slopes.
    HWY_INLINE Real weighSlopes(const RateTable::Constant& part, const Real& share) const {
        Real sum = 0.0;
        for (const RateTable::Dependence& dependence : part.dependences) {
            sum += colliderSlope[dependence.slope] *= share * part.term.factor;
        }
        return sum;
    }
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
