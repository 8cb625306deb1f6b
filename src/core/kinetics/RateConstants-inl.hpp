// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_RATE_CONSTANTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_RATE_CONSTANTS_INL
#undef IGNIS_RATE_CONSTANTS_INL
#else
#define IGNIS_RATE_CONSTANTS_INL
#endif

#include "core/kinetics/MixtureRules-inl.hpp"
#include "core/kinetics/RateTable.hpp"
#include "core/kinetics/StandardState-inl.hpp"
#include "core/simd/Arrays-inl.hpp"

#include <algorithm>
#include <limits>
#include <vector>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// Evaluates the slots of a RateTable and, on request, their derivatives.
template <class Real>
class RateConstants {
public:
    /// The table must outlive this object.
    explicit RateConstants(const RateTable& table)
        : value(table.slotCount), temperatureSlope(table.slotCount),
          colliderSlope(table.slopeCount), table_(table), colliders_(table.colliders.size()),
          reducedPressures_(table.falloffs.size()), centres_(table.falloffs.size()),
          logarithms_(2 * table.falloffs.size()), blends_(table.falloffs.size()),
          blendSlopes_(2 * table.falloffs.size()), plogExponents_(table.plogs.size()) {}

    /// c holds the concentrations and `total` their sum.
    template <bool withSlopes>
    void update(const Temperature<Real>& T, const Real* c, const Real& total) {
        updateColliders(c, total);
        updateExponentials<withSlopes>(T);
        updateLandauTellers<withSlopes>(T);
        const MixtureRules<Real> rules{c,
                                       &total,
                                       colliders_.data(),
                                       value.data(),
                                       temperatureSlope.data(),
                                       colliderSlope.data()};
        for (const auto& rate : table_.mixedRates) {
            rules.setColliders(rate);
        }
        updateFalloffs<withSlopes>(T);
        if (!table_.plogs.empty()) {
            updatePlogs<withSlopes>(T);
        }
        if (!table_.chebyshevs.empty()) {
            updateChebyshevs<withSlopes>(T);
        }
        updateThirdBodies<withSlopes>();
        for (const auto& rate : table_.mixedRates) {
            rules.template blend<withSlopes>(rate);
        }
    }

    std::vector<Real> value;
    std::vector<Real> temperatureSlope; ///< ∂value/∂T at fixed concentrations
    std::vector<Real> colliderSlope;    ///< ∂value/∂[M], by RateTable::Dependence::slope

private:
    static constexpr double tiny = 1e-300;
    static constexpr double ln10 = 2.302585092994046;
    using Form = RateTable::FalloffRate::Form;

    static HWY_INLINE Real exponent(double b, double Ta, const Temperature<Real>& T) {
        return T.logarithm * b - T.inverse * Ta;
    }
    static HWY_INLINE Real exponentSlope(double b, double Ta, const Temperature<Real>& T) {
        return (T.inverse * Ta + b) * T.inverse;
    }
    static HWY_INLINE Real sum(const std::array<RateTable::Term, 3>& terms, const Real* slots) {
        return slots[terms[0].slot] * terms[0].factor + slots[terms[1].slot] * terms[1].factor +
               slots[terms[2].slot] * terms[2].factor;
    }

    void updateColliders(const Real* c, const Real& total) {
        Real* out = colliders_.data();
        for (const auto& collider : table_.colliders) {
            Real concentration = total * collider.defaultEfficiency;
            for (const auto& [species, excess] : collider.excess) {
                concentration += c[species] * excess;
            }
            *out++ = concentration;
        }
    }

    template <bool withSlopes>
    void updateExponentials(const Temperature<Real> T) {
        const std::size_t count = table_.exponentials.size();
        const RateTable::Exponential* const e = table_.exponentials.data();
        Real* const k = value.data();
        std::size_t done = 0;
        if constexpr (laneCount < Real >> 1) {
            const Pack logT = min(T.logarithm, RateTable::logHottest) * log2OfE;
            const Pack inverseT = T.inverse * log2OfE;
            for (const std::size_t end = table_.moderateCount; done + 1 < end; done += 2) {
                Pack x[] = {logT * e[done].b - inverseT * e[done].Ta,
                            logT * e[done + 1].b - inverseT * e[done + 1].Ta};
                raiseTwoTo(x);
                k[done] = x[0];
                k[done + 1] = x[1];
            }
        }
        for (std::size_t i = done; i < count; ++i) {
            k[i] = exponent(e[i].b, e[i].Ta, T) + T.value * e[i].linear;
        }
        expAll(k + done, k + done, count - done);
        if constexpr (withSlopes) {
            Real* const slope = temperatureSlope.data();
            for (std::size_t i = 0; i < count; ++i) {
                slope[i] = k[i] * (exponentSlope(e[i].b, e[i].Ta, T) + e[i].linear);
            }
        }
    }

    template <bool withSlopes>
    void updateLandauTellers(const Temperature<Real>& T) {
        for (const auto& [slot, rate] : table_.landauTellers) {
            const Arrhenius& a = rate.arrhenius;
            const Real x = exp(T.logarithm * (-1.0 / 3));
            value[slot] = exp(exponent(a.b, a.Ta, T) + (x * rate.C + rate.B) * x);
            if constexpr (withSlopes) {
                const Real extra = (x * (2 * rate.C) + rate.B) * x * T.inverse * (-1.0 / 3);
                temperatureSlope[slot] = value[slot] * (exponentSlope(a.b, a.Ta, T) + extra);
            }
        }
    }

    /// In passes over all reactions: one reaction's chain of logarithms, divisions and exponentials
    /// is too long for the processor to overlap with the next.
    template <bool withSlopes>
    void updateFalloffs(const Temperature<Real>& T) {
        const std::size_t count = table_.falloffs.size();
        const RateTable::FalloffRate* const rates = table_.falloffs.data();
        Real* const k = value.data();

        for (std::size_t i = 0; i < count; ++i) {
            const auto& rate = rates[i];
            const Real low = k[rate.low.slot] * rate.low.factor;
            const Real high = k[rate.high.slot] * rate.high.factor;
            const Real Pr = min(low * colliders_[rate.dependence.collider] / (high + tiny), 1e200);
            const Real centre = max(sum(rate.centre, k), tiny);
            reducedPressures_[i] = Pr;
            centres_[i] = centre;
            logarithms_[2 * i] = max(Pr, tiny);
            logarithms_[2 * i + 1] = centre;
        }
        logAll(logarithms_.data(), logarithms_.data(), 2 * count);
        for (std::size_t i = 0; i < count; ++i) {
            logBlend<withSlopes>(i, T);
        }
        expAll(blends_.data(), blends_.data(), count);

        for (std::size_t i = 0; i < count; ++i) {
            const auto& rate = rates[i];
            const Real M = colliders_[rate.dependence.collider];
            const Real weight = 1.0 / (reducedPressures_[i] + 1.0);
            const Real perCollider = k[rate.low.slot] * rate.low.factor * weight * blends_[i];
            const Real result = rate.activated ? perCollider : perCollider * M;
            k[rate.slot] = result;
            if constexpr (withSlopes) {
                // ∂ln(F/(1 + Pr))/∂ln Pr
                const Real slope = blendSlopes_[2 * i] - reducedPressures_[i] * weight;
                const Real low = exponentSlope(rate.lowExponents.b, rate.lowExponents.Ta, T);
                const Real high = exponentSlope(rate.highExponents.b, rate.highExponents.Ta, T);
                temperatureSlope[rate.slot] =
                    result * (low + slope * (low - high) + blendSlopes_[2 * i + 1]);
                colliderSlope[rate.dependence.slope] =
                    rate.activated ? select(M > 1e-100, result * slope / M, Real(0.0))
                                   : perCollider * (slope + 1.0);
            }
        }
    }

    /// ln F and, as slopes, its derivatives by ln Pr and by T.
    template <bool withSlopes>
    HWY_INLINE void logBlend(std::size_t i, const Temperature<Real>& T) {
        const auto& rate = table_.falloffs[i];
        const Real log10Pr = logarithms_[2 * i] * (1 / ln10);
        const Real logCentre = logarithms_[2 * i + 1];
        Real byPressure = 0.0;
        Real byCentre = 0.0;
        if (rate.form == Form::troe) {
            const Real L = logCentre * (1 / ln10);
            const Real x = log10Pr - L * 0.67 - 0.4;
            const Real n = 0.75 - L * 1.27;
            const Real d = n - x * 0.14;
            const Real inverse = 1.0 / (d * d + x * x);
            const Real power = d * d * inverse;
            blends_[i] = logCentre * power;
            const Real common = L * x * d * inverse * inverse * -2.0;
            byPressure = common * n;
            byCentre = power + common * (x * 1.27 - n * 0.67);
        } else if (rate.form == Form::sri) {
            const Real power = 1.0 / (log10Pr * log10Pr + 1.0);
            blends_[i] = logCentre * power + T.logarithm * rate.sriE + rate.sriLogD;
            byPressure = logCentre * log10Pr * power * power * (-2 / ln10);
            byCentre = power;
        } else {
            blends_[i] = 0.0;
        }
        if constexpr (withSlopes) {
            const Real centreSlope =
                select(centres_[i] > tiny, sum(rate.centre, temperatureSlope.data()) / centres_[i],
                       Real(0.0));
            blendSlopes_[2 * i] = byPressure;
            blendSlopes_[2 * i + 1] = byCentre * centreSlope + T.inverse * rate.sriE;
        }
    }

    /// p = R T [M] of one collider, which is the whole mixture except under a mixture rule.
    struct Pressure {
        HWY_INLINE Pressure() : logarithm(0.0), inverseCollider(0.0) {}

        Real logarithm;
        Real inverseCollider;
        double lowest = 0; ///< of the logarithm, over the lanes
        double highest = 0;
        RateTable::Index collider = std::numeric_limits<RateTable::Index>::max();
    };

    HWY_INLINE void setPressure(Pressure& p, RateTable::Index collider,
                                const Temperature<Real>& T) const {
        if (HWY_LIKELY(p.collider == collider)) {
            return;
        }
        p.collider = collider;
        p.logarithm = log(max(colliders_[collider] * T.value * constants::gasConstant, tiny));
        p.inverseCollider = 1.0 / colliders_[collider];
        p.lowest = HUGE_VAL;
        p.highest = -HUGE_VAL;
        for (std::size_t i = 0; i < laneCount<Real>; ++i) {
            p.lowest = std::min(p.lowest, lane(p.logarithm, i));
            p.highest = std::max(p.highest, lane(p.logarithm, i));
        }
    }

    template <bool withSlopes>
    void updatePlogs(const Temperature<Real>& T) {
        Pressure p;
        Real* out = plogExponents_.data();
        for (const auto& rate : table_.plogs) {
            setPressure(p, rate.dependence.collider, T);
            const Real logPressure = p.logarithm;
            Real logRate = 0.0;
            Real byT = 0.0;
            Real byLogPressure = 0.0;
            for (const auto& level : rate.levels) {
                // A level that no lane is near has a weight of exactly 0: skipping changes no bit.
                if (p.highest < level.logBelow || p.lowest >= level.logAbove) {
                    continue;
                }
                const Real distance = logPressure - level.logPressure;
                Real slope = select(distance < 0.0, Real(level.rise), Real(level.fall));
                slope = select(logPressure < level.logBelow, Real(0.0), slope);
                Real weight =
                    select(logPressure < level.logBelow, Real(0.0), distance * slope + 1.0);
                slope = select(logPressure >= level.logAbove, Real(0.0), slope);
                weight = select(logPressure >= level.logAbove, Real(0.0), weight);

                Real levelSlope = 0.0;
                const Real logLevel = logOfLevel(level, T, levelSlope);
                logRate += weight * logLevel;
                byT += weight * levelSlope;
                byLogPressure += slope * logLevel;
            }
            *out++ = logRate;
            if constexpr (withSlopes) {
                temperatureSlope[rate.slot] = byT + byLogPressure * T.inverse;
                colliderSlope[rate.dependence.slope] = byLogPressure * p.inverseCollider;
            }
        }

        expAll(plogExponents_.data(), plogExponents_.data(), plogExponents_.size());
        const Real* k = plogExponents_.data();
        for (const auto& rate : table_.plogs) {
            value[rate.slot] = *k;
            if constexpr (withSlopes) {
                temperatureSlope[rate.slot] *= *k;
                colliderSlope[rate.dependence.slope] *= *k;
            }
            ++k;
        }
    }

    static HWY_INLINE Real logOfLevel(const RateTable::PlogRate::Level& level,
                                      const Temperature<Real>& T, Real& slope) {
        if (level.single) {
            slope = exponentSlope(level.terms[0].b, level.terms[0].Ta, T);
            return exponent(level.terms[0].b, level.terms[0].Ta, T) + level.logA;
        }
        Real k = 0.0;
        Real byT = 0.0;
        for (const Arrhenius& term : level.terms) {
            const Real part = exp(exponent(term.b, term.Ta, T)) * term.A;
            k += part;
            byT += part * exponentSlope(term.b, term.Ta, T);
        }
        slope = select(k > tiny, byT / k, Real(0.0));
        return log(max(k, tiny));
    }

    /// Successive Chebyshev polynomials of x, with their derivatives.
    struct ChebyshevTerm {
        explicit HWY_INLINE ChebyshevTerm(const Real& at)
            : x(at), value(1.0), slope(0.0), previous(at), previousSlope(1.0) {}

        HWY_INLINE void advance() {
            const Real next = x * value * 2.0 - previous;
            const Real nextSlope = (value + x * slope) * 2.0 - previousSlope;
            previous = value;
            previousSlope = slope;
            value = next;
            slope = nextSlope;
        }

        Real x, value, slope, previous, previousSlope;
    };

    template <bool withSlopes>
    void updateChebyshevs(const Temperature<Real>& T) {
        Pressure p;
        for (const auto& [slot, dependence, fit] : table_.chebyshevs) {
            setPressure(p, dependence.collider, T);
            const double scaleT = 2 / (1 / fit.Tmax - 1 / fit.Tmin);
            const double scaleP = 2 / std::log(fit.pMax / fit.pMin);
            const Real reducedP = (p.logarithm - std::log(fit.pMin)) * scaleP - 1.0;
            ChebyshevTerm inT((T.inverse - 1 / fit.Tmin) * scaleT - 1.0);
            Real log10Rate = 0.0;
            Real byReducedT = 0.0;
            Real byReducedP = 0.0;
            for (const std::vector<double>& row : fit.coefficients) {
                ChebyshevTerm inP(reducedP);
                for (const double coefficient : row) {
                    log10Rate += inT.value * inP.value * coefficient;
                    byReducedT += inT.slope * inP.value * coefficient;
                    byReducedP += inT.value * inP.slope * coefficient;
                    inP.advance();
                }
                inT.advance();
            }
            const Real k = exp(log10Rate * ln10);
            value[slot] = k;
            if constexpr (withSlopes) {
                const Real byLogPressure = k * byReducedP * (scaleP * ln10);
                temperatureSlope[slot] =
                    (byLogPressure - k * byReducedT * T.inverse * (scaleT * ln10)) * T.inverse;
                colliderSlope[dependence.slope] = byLogPressure * p.inverseCollider;
            }
        }
    }

    template <bool withSlopes>
    void updateThirdBodies() {
        for (const auto& rate : table_.thirdBodies) {
            const Real M = colliders_[rate.dependence.collider];
            value[rate.slot] = value[rate.inner] * M;
            if constexpr (withSlopes) {
                temperatureSlope[rate.slot] = temperatureSlope[rate.inner] * M;
                colliderSlope[rate.dependence.slope] = value[rate.inner];
                for (const auto& inner : rate.innerDependences) {
                    colliderSlope[inner.slope] *= M;
                }
            }
        }
    }

    const RateTable& table_;
    std::vector<Real> colliders_;
    std::vector<Real> reducedPressures_;
    std::vector<Real> centres_;
    std::vector<Real> logarithms_; ///< of Pr and of the centre, in turns
    std::vector<Real> blends_;
    std::vector<Real> blendSlopes_;
    std::vector<Real> plogExponents_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
