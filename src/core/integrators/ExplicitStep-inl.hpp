// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_EXPLICIT_STEP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_EXPLICIT_STEP_INL
#undef IGNIS_EXPLICIT_STEP_INL
#else
#define IGNIS_EXPLICIT_STEP_INL
#endif

#include "core/integrators/Integrator.hpp"
#include "core/integrators/ReactorKernel-inl.hpp"

#include <vector>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// One step of Heun's method over a whole interval, for a reactor in each lane. It costs a fifth of
/// a Rosenbrock step, and serves the cold and inert cells that fill most of a mesh.
template <class Real>
class ExplicitStep {
public:
    /// The table must outlive this object.
    ExplicitStep(const ReactorTable& table, const IntegratorSettings& settings)
        : reactor(table, settings.absTol), y(table.size()), table_(table), settings_(settings),
          first_(table.size()), second_(table.size()), euler_(table.size()) {}

    /// Advances y, and returns 1 in the lanes where the result stands and 0 in the others.
    ///
    /// The error of Euler's method, which bounds Heun's, must be within the tolerances. That alone
    /// would let an unstable step through, so it must also be small beside each species, however
    /// scarce, and beside the change as a whole.
    Real attempt(const Real& h) {
        const std::size_t n = table_.speciesCount();
        reactor.rates(y.data(), first_.data());
        for (std::size_t k = 0; k < n + 2; ++k) {
            euler_[k] = y[k] + h * first_[k];
        }
        reactor.rates(euler_.data(), second_.data());

        const double negligible = negligibleShare * settings_.absTol;
        Real sound = 1.0;
        Real errorSquares = 0.0;
        Real changeSquares = 0.0;
        for (std::size_t k = 0; k < n + 2; ++k) {
            const Real correction = h * (second_[k] - first_[k]) * 0.5;
            y[k] = euler_[k] + correction;
            if (k < n) {
                const double W = table_.molarMasses[k];
                const Real error = abs(correction) * W;
                const Real size = abs(euler_[k]) * W;
                const Real reaction = h * (first_[k] - reactor.source(k)) * W;
                const Real limit = min(size * settings_.relTol + settings_.absTol,
                                       size * shareOfSpecies + negligible);
                sound = select(error <= limit, sound, Real(0.0));
                errorSquares += error * error;
                changeSquares += reaction * reaction;
            } else {
                sound = select(abs(correction) <= y[k] * settings_.relTol, sound, Real(0.0));
            }
        }
        // Relative to the change, Heun's error is about the square of Euler's.
        const Real limit = changeSquares * (0.1 * settings_.relTol) + negligible * negligible;
        return select(errorSquares <= limit, sound, Real(0.0));
    }

    ReactorKernel<Real> reactor;
    std::vector<Real> y;

private:
    static constexpr double shareOfSpecies = 0.01;
    static constexpr double negligibleShare = 1e-7; ///< of the absolute tolerance

    const ReactorTable& table_;
    IntegratorSettings settings_;
    std::vector<Real> first_; ///< the rates at the start
    std::vector<Real> second_;
    std::vector<Real> euler_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
