// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_ROSENBROCK_STEP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_ROSENBROCK_STEP_INL
#undef IGNIS_ROSENBROCK_STEP_INL
#else
#define IGNIS_ROSENBROCK_STEP_INL
#endif

#include "core/integrators/Integrator.hpp"
#include "core/integrators/ReactorKernel-inl.hpp"
#include "core/integrators/RosenbrockMethod.hpp"
#include "core/integrators/SparseLu-inl.hpp"

#include <vector>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// One trial step of the Rosenbrock method, for a reactor and a step size in each lane.
class RosenbrockStep {
public:
    /// The table must outlive this object.
    RosenbrockStep(const ReactorTable& table, const IntegratorSettings& settings)
        : reactor(table, settings.absTol), y(table.size()), table_(table), settings_(settings),
          lu_(table.pattern), trial_(table.size()), stages_(Method::stages * table.size()) {}

    /// Returns the error relative to the tolerance. It is infinite, or not a number, for a step
    /// that has left the physical states.
    Pack attempt(const Pack& h) {
        const Pack inverseH = 1.0 / h;
        reactor.jacobian(y.data(), stages_.data(), lu_.values.data());
        const Pack energy = table_.steep ? reactor.heat(y.data(), y.back()).energy : Pack(0.0);
        lu_.factorise(inverseH * (1 / Method::gamma));
        lu_.solve(stages_.data());
        runStage<1>(inverseH);

        const std::size_t size = table_.size();
        const std::size_t n = table_.speciesCount();
        const Pack* const last = stages_.data() + (Method::stages - 1) * size;
        const Pack lastStageT = trial_[n + 1];
        Pack squares = 0.0;
        for (std::size_t k = 0; k < size; ++k) {
            trial_[k] -= last[k];
            const double absolute = k < n ? settings_.absTol * table_.toleranceScales[k] : 0;
            const Pack error =
                last[k] / (max(abs(y[k]), abs(trial_[k])) * settings_.relTol + absolute);
            squares += error * error;
        }
        if (table_.steep) {
            const Pack errorOfT = restoreEnergy(energy + h * reactor.source(n), lastStageT);
            squares += errorOfT * errorOfT + unseenSquares(h);
        }
        // An L-stable method damps a mode that grows faster than 1/(γ h). While the radicals are
        // below the absolute tolerance, only the determinant shows that it would miss an ignition.
        const Pack soundness = min(lu_.determinantSign(), min(trial_[n], trial_[n + 1]));
        return select(soundness > 0.0, sqrt(squares * (1.0 / std::min(size, mostActive))),
                      Pack(HUGE_VAL));
    }

    /// Moves the chosen lanes to the end of their step.
    void accept(const PackMask& chosen) {
        for (std::size_t k = 0; k < y.size(); ++k) {
            y[k] = select(chosen, trial_[k], y[k]);
        }
    }

    ReactorKernel<Pack> reactor;
    std::vector<Pack> y;

private:
    using Method = RosenbrockMethod;

    /// Few species of a large mechanism matter at once. The others must not dilute the mean error.
    static constexpr std::size_t mostActive = 64;

    /// The factor by which an inhibitor may grow in a step, at the limit of the error.
    static constexpr double inhibitorGrowth = 10;

    /// The least relative tolerance on the T that the energy implies. Thermo fits jump a little
    /// where their ranges meet, and no step is short enough to avoid that.
    static constexpr double leastEnergyTolerance = 1e-4;

    /// Sets the trial's T from its energy, and returns the correction relative to its tolerance.
    /// Very fast rates give every stage the same error in T, which the embedded estimate misses.
    Pack restoreEnergy(const Pack& energy, const Pack& lastStageT) {
        const auto heat = reactor.heat(trial_.data(), lastStageT);
        Pack& T = trial_.back();
        const Pack correction =
            select(min(y.back(), lastStageT) > KineticsTable::coldest,
                   lastStageT + (energy - heat.energy) / heat.capacity - T, Pack(0.0));
        T += correction;
        return correction / (y.back() * std::max(settings_.relTol, leastEnergyTolerance));
    }

    /// The squares of the errors that orders below 1 hide from the embedded estimate. It is small
    /// whenever the later stages land where the rates have collapsed, however wrong that place is.
    Pack unseenSquares(const Pack& h) const {
        const std::size_t n = table_.speciesCount();
        Pack squares = 0.0;
        // The rate is zero wherever two reactants are both below zero.
        for (std::size_t k = 0; k < n; ++k) {
            const Pack error = reactor.overshoot(k, y[k], trial_[k], h) *
                               (1 / (settings_.absTol * table_.toleranceScales[k]));
            squares += error * error;
        }
        // It falls by decades where an inhibitor grows by decades.
        const Pack trace = y[n] * settings_.absTol;
        for (const auto k : table_.inhibitors) {
            const Pack error =
                max(trial_[k] - max(y[k], trace), Pack(0.0)) / (max(y[k], trace) * inhibitorGrowth);
            squares += error * error;
        }
        return squares;
    }

    /// Runs this stage and the later ones. The factorised matrix is J - I/(γ h), so -u is stored.
    template <int stage>
    void runStage(const Pack inverseH) {
        const std::size_t size = table_.size();
        const Pack* const start = y.data();
        const Pack* const earlier = stages_.data();
        Pack* const trial = trial_.data();
        Pack* const current = stages_.data() + stage * size;

        for (std::size_t k = 0; k < size; ++k) {
            trial[k] = start[k] - combine<stage>(Method::a, earlier + k, size);
        }
        reactor.rates(trial, current);
        for (std::size_t k = 0; k < size; ++k) {
            current[k] -= combine<stage>(Method::c, earlier + k, size) * inverseH;
        }
        lu_.solve(current);
        if constexpr (stage + 1 < Method::stages) {
            runStage<stage + 1>(inverseH);
        }
    }

    template <int stage>
    static HWY_INLINE Pack combine(const Method::Table& weights, const Pack* u,
                                   std::size_t stride) {
        Pack sum = u[0] * weights[stage][0];
#pragma GCC unroll 8
        for (int j = 1; j < stage; ++j) {
            sum += u[j * stride] * weights[stage][j];
        }
        return sum;
    }

    const ReactorTable& table_;
    IntegratorSettings settings_;
    SparseLu<Pack> lu_;
    std::vector<Pack> trial_;
    std::vector<Pack> stages_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
