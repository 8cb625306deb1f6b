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
    Pack attempt(const Pack& h) {
        const std::size_t n = table_.speciesCount();
        reactor.rates(y.data(), first_.data());
        for (std::size_t k = 0; k < n + 2; ++k) {
            euler_[k] = y[k] + h * first_[k];
        }
        reactor.rates(euler_.data(), second_.data());

        const double negligible = negligibleShare * settings_.absTol;
        Pack sound = 1.0;
        Pack errorSquares = 0.0;
        Pack changeSquares = 0.0;
        for (std::size_t k = 0; k < n + 2; ++k) {
            const Pack correction = h * (second_[k] - first_[k]) * 0.5;
            y[k] = euler_[k] + correction;
            if (k < n) {
                const double W = table_.molarMasses[k];
                const Pack error = abs(correction) * W;
                const Pack size = abs(euler_[k]) * W;
                const Pack reaction = h * (first_[k] - reactor.source(k)) * W;
                const Pack limit = min(size * settings_.relTol + settings_.absTol,
                                       size * shareOfSpecies + negligible);
                sound = select(error <= limit, sound, Pack(0.0));
                errorSquares += error * error;
                changeSquares += reaction * reaction;
            } else {
                sound = select(abs(correction) <= y[k] * settings_.relTol, sound, Pack(0.0));
            }
        }
        // Relative to the change, Heun's error is about the square of Euler's.
        const Pack limit = changeSquares * (0.1 * settings_.relTol) + negligible * negligible;
        return select(errorSquares <= limit, sound, Pack(0.0));
    }

    ReactorKernel<Pack> reactor;
    std::vector<Pack> y;

private:
    static constexpr double shareOfSpecies = 0.01;
    static constexpr double negligibleShare = 1e-7; ///< of the absolute tolerance

    const ReactorTable& table_;
    IntegratorSettings settings_;
    std::vector<Pack> first_; ///< the rates at the start
    std::vector<Pack> second_;
    std::vector<Pack> euler_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
