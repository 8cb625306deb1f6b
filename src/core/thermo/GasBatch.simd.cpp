// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/thermo/GasBatch.hpp"

#include "core/support/Constants.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <algorithm>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/thermo/GasBatch.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/Pack-inl.hpp"
#include "core/simd/Window-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {
namespace {

using Fits = std::vector<GasBatch::Fit>;

/// Below this sum of mass fractions a state has no composition.
constexpr double emptyMixture = 1e-15;

/// A weighted sum of fits, which is itself one for temperatures in (from, to].
struct Blend {
    Pack a0 = 0, a1 = 0, a2 = 0, a3 = 0, a4 = 0, a5 = 0, a6 = 0, a7 = 0;
    Pack R = 0;
    Pack from = 0;
    Pack to = std::numeric_limits<double>::max();
    bool inversePowers;

    HWY_INLINE explicit Blend(bool hasInversePowers) : inversePowers(hasInversePowers) {}

    HWY_INLINE void add(const Pack& weight, const NasaCoefficients& a) {
        if (inversePowers) {
            a0 += weight * a[0];
            a1 += weight * a[1];
        }
        a2 += weight * a[2];
        a3 += weight * a[3];
        a4 += weight * a[4];
        a5 += weight * a[5];
        a6 += weight * a[6];
        a7 += weight * a[7];
    }

    /// Each lane's weight goes to the one range that holds its T.
    HWY_INLINE void add(Pack weight, const GasBatch::Fit& species, const Pack& T) {
        const ThermoFit& fit = species.perKilogram;
        R += weight * species.R;
        const std::size_t last = fit.ranges.size() - 1;
        for (std::size_t i = 0;; ++i) {
            if (i < last) {
                const Pack bound = fit.bounds[i + 1];
                const PackMask above = T > bound;
                from = select(above, max(from, bound), from);
                to = select(above, to, min(to, bound));
                if (any(above)) {
                    if (!all(above)) {
                        add(select(above, 0.0, weight), fit.ranges[i]);
                        weight = select(above, weight, 0.0);
                    }
                    continue;
                }
            }
            add(weight, fit.ranges[i]);
            return;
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

/// The mixture in the states of one window.
class Mixture {
public:
    HWY_INLINE Mixture(const Fits& fits, bool inversePowers, Constraint constraint,
                       const double* const* Y, const Window& window, const Pack& T)
        : blend_(inversePowers), fits_(fits), Y_(Y), window_(window),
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
        Pack total = 0;
        for (std::size_t k = fits_.size(); k-- > 0;) {
            Pack weight = window_.load(Y_[k]);
            if (k == 0) {
                weight += select(abs(total + weight) < emptyMixture, 1.0, 0.0);
            }
            total += weight;
            sum.add(weight, fits_[k], T);
        }
        blend_ = sum;
        scale_ = 1.0 / total;
    }

    Blend blend_;
    Pack scale_ = 1;
    const Fits& fits_;
    const double* const* Y_;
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

void evaluateKernel(const Fits& fits, bool inversePowers, Constraint constraint, std::size_t count,
                    const double* const* Y, const double* T, const GasBatch::Properties& result) {
    for (std::size_t first = 0; first < count; first += Pack::lanes) {
        const Window window(first, count);
        const Pack temperature = window.load(T);
        Mixture(fits, inversePowers, constraint, Y, window, temperature).store(temperature, result);
    }
}

void temperatureKernel(const Fits& fits, bool inversePowers, double low, double high,
                       Constraint constraint, std::size_t count, const double* const* Y,
                       const double* energy, double* T, const GasBatch::Properties& result) {
    for (std::size_t first = 0; first < count; first += Pack::lanes) {
        const Window window(first, count);
        const Pack given = window.load(T);
        const Pack guess = select(given > low, min(given, high), low);
        Mixture mixture(fits, inversePowers, constraint, Y, window, guess);
        const Pack found = invert(mixture, window.load(energy), guess, low, high);
        window.store(found, T);
        mixture.store(found, result);
    }
}

void speciesKernel(const GasBatch::Fit& fit, bool inversePowers, bool enthalpy, std::size_t count,
                   const double* T, double* result) {
    for (std::size_t first = 0; first < count; first += Pack::lanes) {
        const Window window(first, count);
        const Pack temperature = window.load(T);
        Blend pure(inversePowers);
        pure.add(1.0, fit, temperature);
        window.store(enthalpy ? pure.h(temperature) : pure.cp(temperature), result);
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

GasBatch::GasBatch(const Mechanism& mechanism, const std::vector<double>& datum)
    : minTemperature_(std::numeric_limits<double>::max()) {
    // How far the fits may be extrapolated, as factors on the outermost bounds of any species.
    constexpr double colder = 0.25;
    constexpr double hotter = 2;
    constexpr double coldest = 1e-6;
    for (const Species& species : mechanism.species) {
        Fit fit{constants::gasConstant / species.molarMass, species.thermo};
        for (NasaCoefficients& a : fit.perKilogram.ranges) {
            for (double& coefficient : a) {
                coefficient *= fit.R;
            }
            a[7] -= datum.empty() ? 0 : datum[species_.size()];
            hasInversePowers_ = hasInversePowers_ || a[0] != 0 || a[1] != 0;
        }
        minTemperature_ = std::min(minTemperature_, colder * species.thermo.bounds.front());
        maxTemperature_ = std::max(maxTemperature_, hotter * species.thermo.bounds.back());
        species_.push_back(std::move(fit));
    }
    minTemperature_ = std::max(minTemperature_, coldest);
}

void GasBatch::evaluate(Constraint constraint, std::size_t count, const double* const* Y,
                        const double* T, const Properties& result) const {
    const FloatingPointScope scope;
    const auto kernel = HWY_DYNAMIC_DISPATCH(evaluateKernel);
    kernel(species_, hasInversePowers_, constraint, count, Y, T, result);
}

std::vector<std::size_t> GasBatch::temperature(Constraint constraint, std::size_t count,
                                               const double* const* Y, const double* energy,
                                               double* T, const Properties& result) const {
    const FloatingPointScope scope;
    const auto kernel = HWY_DYNAMIC_DISPATCH(temperatureKernel);
    kernel(species_, hasInversePowers_, minTemperature_, maxTemperature_, constraint, count, Y,
           energy, T, result);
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
