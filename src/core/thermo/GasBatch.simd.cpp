// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/thermo/GasBatch.hpp"

#include "core/support/Constants.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <algorithm>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/thermo/GasBatch.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/Window-inl.hpp"
#include "core/thermo/FitRange-inl.hpp"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {
namespace {

/// Below this sum of mass fractions a state has no composition.
constexpr double emptyMixture = 1e-15;

/// The mass fractions in the states of one pack.
struct PackFractions {
    const double* const* Y;
    std::size_t first;

    HWY_INLINE Pack operator()(std::size_t k) const { return Pack::load(Y[k] + first); }

    /// The processor follows only a few arrays by itself.
    HWY_INLINE void prefetch(std::size_t k) const {
        constexpr std::size_t statesAhead = 32;
        hwy::Prefetch(Y[k] + first + statesAhead);
    }
};

/// Calls action(window, fractions) for each pack of a batch. The last one is padded in a copy.
template <class Action>
HWY_INLINE void forEachWindow(std::size_t species, std::size_t count, const double* const* Y,
                              const Action& action) {
    std::vector<Pack> padded;
    std::vector<const double*> rows;
    for (std::size_t first = 0; first < count; first += Pack::lanes) {
        const Window window(first, count);
        PackFractions fractions{Y, first};
        if (window.size < Pack::lanes) {
            padded.resize(species);
            rows.resize(species);
            for (std::size_t k = 0; k < species; ++k) {
                padded[k] = window.load(Y[k]);
                rows[k] = &lane(padded[k], 0);
            }
            fractions = {rows.data(), 0};
        }
        action(window, fractions);
    }
}

/// A weighted sum of fits, which is itself one for temperatures in (from, to].
struct Blend {
    Pack a0 = 0, a1 = 0, a2 = 0, a3 = 0, a4 = 0, a5 = 0, a6 = 0, a7 = 0;
    Pack R = 0;
    Pack total = 0; ///< of the weights
    Pack from = 0;
    Pack to = std::numeric_limits<double>::max();
    bool inversePowers;

    HWY_INLINE explicit Blend(bool hasInversePowers) : inversePowers(hasInversePowers) {}

    /// Each lane's weights go to the ranges that hold its T. The sums are taken a few at a time,
    /// so that they stay in registers.
    template <class Weights>
    HWY_INLINE void add(const std::vector<GasBatch::Range>& ranges, const Pack T,
                        const Weights weights) {
        for (const GasBatch::Range& range : ranges) {
            const PackMask inside = holds(range, T);
            if (!any(inside)) {
                continue;
            }
            from = select(inside, max(from, range.from), from);
            to = select(inside, min(to, range.to), to);
            const auto addTo = [&](Pack& sum, const Pack& part) {
                sum += select(inside, part, 0.0);
            };

            Pack s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
            for (const GasBatch::Fit& fit : range.fits) {
                const Pack weight = weights(fit.species);
                s2 += weight * fit.a[2];
                s3 += weight * fit.a[3];
                s4 += weight * fit.a[4];
                s5 += weight * fit.a[5];
                s6 += weight * fit.a[6];
                s7 += weight * fit.a[7];
            }
            addTo(a2, s2);
            addTo(a3, s3);
            addTo(a4, s4);
            addTo(a5, s5);
            addTo(a6, s6);
            addTo(a7, s7);

            Pack s0 = 0, s1 = 0, gasConstant = 0, mass = 0;
            for (const GasBatch::Fit& fit : range.fits) {
                const Pack weight = weights(fit.species);
                weights.prefetch(fit.species);
                gasConstant += weight * fit.R;
                mass += weight;
                if (inversePowers) {
                    s0 += weight * fit.a[0];
                    s1 += weight * fit.a[1];
                }
            }
            addTo(a0, s0);
            addTo(a1, s1);
            addTo(R, gasConstant);
            addTo(total, mass);
        }
    }

    HWY_INLINE Pack cp(const Pack& T) const {
        const Pack sum = a2 + T * (a3 + T * (a4 + T * (a5 + T * a6)));
        return inversePowers ? sum + (a0 / T + a1) / T : sum;
    }

    HWY_INLINE Pack h(const Pack& T) const {
        const Pack sum =
            a7 + T * (a2 + T * (a3 * 0.5 + T * (a4 * (1.0 / 3) + T * (a5 * 0.25 + T * a6 * 0.2))));
        return inversePowers ? sum + a1 * log(T) - a0 / T : sum;
    }
};

/// Weights that leave out all species but one.
struct OneSpecies {
    std::size_t species;
    Pack weight;

    HWY_INLINE Pack operator()(std::size_t k) const { return k == species ? weight : Pack(0.0); }
    HWY_INLINE void prefetch(std::size_t) const {}
};

/// The mixture in the states of one window.
class Mixture {
public:
    HWY_INLINE Mixture(const GasBatch& gas, Constraint constraint, const PackFractions& Y,
                       const Window& window, const Pack& T)
        : blend_(gas.hasInversePowers()), gas_(gas), Y_(Y), window_(window),
          work_(constraint == Constraint::volume ? 1 : 0) {
        blend(T);
    }

    /// To be called before the properties are taken at a new temperature.
    HWY_INLINE void moveTo(const Pack& T) {
        if (any(T <= blend_.from) || any(T > blend_.to)) {
            blend(T);
        }
    }

    HWY_INLINE Pack R() const { return blend_.R * scale_; }
    HWY_INLINE Pack energy(const Pack& T) const { return blend_.h(T) * scale_ - R() * T * work_; }
    HWY_INLINE Pack slope(const Pack& T) const { return blend_.cp(T) * scale_ - R() * work_; }

    HWY_INLINE void store(const Pack& T, const GasBatch::Properties& result) const {
        if (result.energy != nullptr) {
            window_.store(energy(T), result.energy);
        }
        if (result.cp != nullptr) {
            window_.store(blend_.cp(T) * scale_, result.cp);
        }
        if (result.R != nullptr) {
            window_.store(R(), result.R);
        }
    }

private:
    HWY_NOINLINE void blend(const Pack& T) {
        Blend sum(blend_.inversePowers);
        sum.add(gas_.ranges(), T, Y_);
        blend_ = sum;
        if (const PackMask empty = abs(sum.total) < emptyMixture; any(empty)) {
            blend_.add(gas_.ranges(), T, OneSpecies{0, select(empty, 1.0, 0.0)});
        }
        scale_ = 1.0 / blend_.total;
    }

    Blend blend_;
    Pack scale_ = 1;
    const GasBatch& gas_;
    PackFractions Y_;
    Window window_;
    double work_; ///< 1 if the energy leaves out R T, else 0
};

/// Newton's method inside a bracket: alone, it would cycle at a jump between two fits.
HWY_INLINE Pack invert(Mixture& mixture, const Pack& energy, Pack T, double low, double high) {
    constexpr int maxIterations = 200;
    // Convergence is quadratic, so the step after one of this relative size is round-off.
    constexpr double lastStep = 1e-8;
    constexpr double narrowestBracket = 1e-13;
    Pack below = 0;
    Pack above = 2 * high;
    Pack pending = 1;
    for (int i = 0; i < maxIterations && any(pending > 0.0); ++i) {
        const Pack excess = mixture.energy(T) - energy;
        above = select(excess > 0.0, T, above);
        below = select(excess > 0.0, below, T);
        // An extrapolated fit may have a heat capacity that is too small, or negative.
        const Pack newton = T - excess / max(mixture.slope(T), mixture.R() * 0.5);
        // The last term passes on what is not finite, which min and max may drop.
        const Pack step = min(max(newton, max(T * 0.5, low)), min(T * 2.0, high)) + excess * 0.0;
        const Pack middle = (below + above) * 0.5;
        const Pack bracketed = select(step > below, select(step < above, step, middle), middle);
        const PackMask moving = abs(step - T) > T * lastStep;
        const Pack next = select(moving, bracketed, step);
        T = select(pending > 0.0, next, T);
        pending = select(moving, select(above - below > T * narrowestBracket, pending, 0.0), 0.0);
        mixture.moveTo(T);
    }
    return T;
}

void evaluateKernel(const GasBatch& gas, Constraint constraint, std::size_t count,
                    const double* const* Y, const double* T, const GasBatch::Properties& result) {
    forEachWindow(gas.size(), count, Y, [&](const Window& window, const PackFractions& fractions) {
        const Pack temperature = window.load(T);
        Mixture(gas, constraint, fractions, window, temperature).store(temperature, result);
    });
}

void temperatureKernel(const GasBatch& gas, Constraint constraint, std::size_t count,
                       const double* const* Y, const double* energy, double* T,
                       const GasBatch::Properties& result) {
    const double low = gas.minTemperature();
    const double high = gas.maxTemperature();
    forEachWindow(gas.size(), count, Y, [&](const Window& window, const PackFractions& fractions) {
        const Pack given = window.load(T);
        const Pack guess = select(given > low, min(given, high), low);
        Mixture mixture(gas, constraint, fractions, window, guess);
        const Pack found = invert(mixture, window.load(energy), guess, low, high);
        window.store(found, T);
        mixture.store(found, result);
    });
}

void speciesKernel(const std::vector<GasBatch::Range>& ranges, bool inversePowers, bool enthalpy,
                   std::size_t count, const double* T, double* result) {
    for (std::size_t first = 0; first < count; first += Pack::lanes) {
        const Window window(first, count);
        const FitTemperature at(window.load(T), inversePowers);
        Pack value = 0;
        for (const GasBatch::Range& range : ranges) {
            const GasBatch::Fit& fit = range.fits[0];
            value = select(holds(range, at.T), enthalpy ? at.h(fit) : at.cp(fit), value);
        }
        window.store(value, result);
    }
}

void averageKernel(std::size_t species, const double* values, std::size_t count,
                   const double* const* Y, double* mean) {
    for (std::size_t first = 0; first < count; first += Pack::lanes) {
        const Window window(first, count);
        Pack sum = 0;
        Pack total = 0;
        for (std::size_t k = 0; k < species; ++k) {
            const Pack weight = window.load(Y[k]);
            sum += weight * values[k];
            total += weight;
        }
        window.store(select(abs(total) < emptyMixture, values[0], sum / total), mean);
    }
}

} // namespace
} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(evaluateKernel);
HWY_EXPORT(temperatureKernel);
HWY_EXPORT(speciesKernel);
HWY_EXPORT(averageKernel);

namespace {

std::vector<GasBatch::Range> rangesPerKilogram(const Species& species, std::size_t k,
                                               double datum) {
    constexpr double endless = std::numeric_limits<double>::max();
    const ThermoFit& thermo = species.thermo;
    std::vector<GasBatch::Range> ranges;
    for (std::size_t i = 0; i < thermo.ranges.size(); ++i) {
        GasBatch::Fit fit{k, constants::gasConstant / species.molarMass, thermo.ranges[i]};
        for (double& coefficient : fit.a) {
            coefficient *= fit.R;
        }
        fit.a[7] -= datum;
        fit.integrated = {fit.a[3] / 2, fit.a[4] / 3, fit.a[5] / 4, fit.a[6] / 5};
        ranges.push_back({thermo.bounds[i], thermo.bounds[i + 1], {fit}});
    }
    ranges.front().from = -endless;
    ranges.back().to = endless;
    return ranges;
}

} // namespace

GasBatch::GasBatch(const Mechanism& mechanism, const std::vector<double>& datum)
    : minTemperature_(std::numeric_limits<double>::max()) {
    // How far the fits may be extrapolated, as factors on the outermost bounds of any species.
    constexpr double colder = 0.25;
    constexpr double hotter = 2;
    constexpr double coldest = 1e-6;
    for (const Species& species : mechanism.species) {
        const std::size_t k = species_.size();
        species_.push_back(rangesPerKilogram(species, k, datum.empty() ? 0 : datum[k]));
        for (const Range& own : species_.back()) {
            const Fit& fit = own.fits[0];
            hasInversePowers_ = hasInversePowers_ || fit.a[0] != 0 || fit.a[1] != 0;
            const auto shared =
                std::find_if(ranges_.begin(), ranges_.end(), [&](const Range& other) {
                    return other.from == own.from && other.to == own.to;
                });
            if (shared == ranges_.end()) {
                ranges_.push_back(own);
            } else {
                shared->fits.push_back(fit);
            }
        }
        minTemperature_ = std::min(minTemperature_, colder * species.thermo.bounds.front());
        maxTemperature_ = std::max(maxTemperature_, hotter * species.thermo.bounds.back());
    }
    minTemperature_ = std::max(minTemperature_, coldest);
}

void GasBatch::evaluate(Constraint constraint, std::size_t count, const double* const* Y,
                        const double* T, const Properties& result) const {
    const FloatingPointScope scope;
    const auto kernel = HWY_DYNAMIC_DISPATCH(evaluateKernel);
    kernel(*this, constraint, count, Y, T, result);
}

std::vector<std::size_t> GasBatch::temperature(Constraint constraint, std::size_t count,
                                               const double* const* Y, const double* energy,
                                               double* T, const Properties& result) const {
    const FloatingPointScope scope;
    const auto kernel = HWY_DYNAMIC_DISPATCH(temperatureKernel);
    kernel(*this, constraint, count, Y, energy, T, result);
    std::vector<std::size_t> unresolved;
    for (std::size_t i = 0; i < count; ++i) {
        if (!(T[i] > minTemperature_ && T[i] < maxTemperature_)) {
            unresolved.push_back(i);
        }
    }
    return unresolved;
}

void GasBatch::speciesEnthalpy(std::size_t k, std::size_t count, const double* T, double* h) const {
    HWY_DYNAMIC_DISPATCH(speciesKernel)(species_[k], hasInversePowers_, true, count, T, h);
}

void GasBatch::speciesCp(std::size_t k, std::size_t count, const double* T, double* cp) const {
    HWY_DYNAMIC_DISPATCH(speciesKernel)(species_[k], hasInversePowers_, false, count, T, cp);
}

void GasBatch::average(const double* values, std::size_t count, const double* const* Y,
                       double* mean) const {
    const FloatingPointScope scope;
    HWY_DYNAMIC_DISPATCH(averageKernel)(size(), values, count, Y, mean);
}

} // namespace ignis
#endif
