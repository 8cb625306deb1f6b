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

#include <utility>
#include <vector>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// One trial step of the Rosenbrock method, for a reactor and a step size in each lane.
template <class Real>
class RosenbrockStep {
public:
    /// The table must outlive this object.
    RosenbrockStep(const ReactorTable& table, const IntegratorSettings& settings)
        : reactor(table, settings.absTol), y(table.size()), table_(table), settings_(settings),
          lu_(table.pattern), trial_(table.size()), stages_(Method::stages * table.size()) {}

    /// Returns the error relative to the tolerance. It is infinite, or not a number, for a step
    /// that has left the physical states. `whole` is 1 where the step spans its whole problem.
    Real attempt(const Real& h, const Real& whole) {
        const Real inverseH = 1.0 / h;
        reactor.jacobian(y.data(), stages_.data(), lu_.values.data());
        const Real energy = table_.steep ? reactor.heat(y.data(), y.back()).energy : Real(0.0);
        lu_.factorise(inverseH * (1 / Method::gamma));
        lu_.solve(stages_.data());
        runStages(inverseH, std::make_integer_sequence<int, Method::firstCorrection>());

        const std::size_t n = table_.speciesCount();
        // The checks of steep rates need the thermo of the last stage.
        Correction state{0.0, 1.0, table_.steep ? Real(0.0) : whole};
        const Real lastStageT = correct<Method::firstCorrection>(inverseH, state);
        Real meanSquare = state.meanSquare;
        if (table_.steep) {
            const Real errorOfT = restoreEnergy(energy + h * reactor.source(n), lastStageT);
            meanSquare += (errorOfT * errorOfT + unseenSquares(h)) * meanWeight();
        }
        const Real soundness = min(followsGrowth(), min(trial_[n], trial_[n + 1]));
        return select(soundness > 0.0, sqrt(meanSquare), Real(HUGE_VAL));
    }

    /// Moves the lanes where `accepted` is 1 to the end of their step.
    void accept(const Real& accepted) {
        const auto chosen = accepted > 0.0;
        for (std::size_t k = 0; k < y.size(); ++k) {
            y[k] = select(chosen, trial_[k], y[k]);
        }
    }

    ReactorKernel<Real> reactor;
    std::vector<Real> y;

private:
    using Method = RosenbrockMethod;

    /// Few species of a large mechanism matter at once. The others must not dilute the mean error.
    static constexpr std::size_t mostActive = 64;

    /// The factor by which an inhibitor may grow in a step, at the limit of the error.
    static constexpr double inhibitorGrowth = 10;

    /// The least relative tolerance on the T that the energy implies. Thermo fits jump a little
    /// where their ranges meet, and no step is short enough to avoid that.
    static constexpr double leastEnergyTolerance = 1e-4;

    /// A correction below this share of the tolerance makes the later ones needless. Where the flow
    /// step is short, that spares most cells two stages.
    static constexpr double settled = 0.01;

    /// Below this share of its absolute tolerance, a species is noise and must not steer a step.
    static constexpr double seedShare = 1e-10;

    struct Correction {
        Real meanSquare; ///< of the latest correction, relative to the tolerance
        Real open;       ///< 1 in the lanes that take the next one, else 0
        Real maySettle;  ///< 1 or 0
    };

    double meanWeight() const { return 1.0 / std::min(table_.size(), mostActive); }

    /// Positive unless the step is too long for an explosive mode, which the error does not show
    /// while the radicals are below the absolute tolerance. From 2.7 growth times the method turns
    /// their sign, and from 1/γ, where the determinant turns its own, it may damp them away.
    Real followsGrowth() const {
        Real margin = lu_.determinantSign();
        for (std::size_t k = 0; k < table_.speciesCount(); ++k) {
            const double leastSeed = seedShare * settings_.absTol * table_.toleranceScales[k];
            const auto growing = min(y[k] - leastSeed, -stages_[k]) > 0.0;
            margin = select(growing, min(margin, trial_[k]), margin);
        }
        return margin;
    }

    /// Sets the trial's T from its energy, and returns the correction relative to its tolerance.
    /// Very fast rates give every stage the same error in T, which the embedded estimate misses.
    Real restoreEnergy(const Real& energy, const Real& lastStageT) {
        const auto heat = reactor.heat(trial_.data(), lastStageT);
        Real& T = trial_.back();
        const Real correction =
            select(min(y.back(), lastStageT) > KineticsTable::coldest,
                   lastStageT + (energy - heat.energy) / heat.capacity - T, Real(0.0));
        T += correction;
        return correction / (y.back() * std::max(settings_.relTol, leastEnergyTolerance));
    }

    /// The squares of the errors that orders below 1 hide from the embedded estimate. It is small
    /// whenever the later stages land where the rates have collapsed, however wrong that place is.
    Real unseenSquares(const Real& h) const {
        const std::size_t n = table_.speciesCount();
        Real squares = 0.0;
        // The rate is zero wherever two reactants are both below zero.
        for (std::size_t k = 0; k < n; ++k) {
            const Real error = reactor.overshoot(k, y[k], trial_[k], h) *
                               (1 / (settings_.absTol * table_.toleranceScales[k]));
            squares += error * error;
        }
        // It falls by decades where an inhibitor grows by decades.
        const Real trace = y[n] * settings_.absTol;
        for (const auto k : table_.inhibitors) {
            const Real error =
                max(trial_[k] - max(y[k], trace), Real(0.0)) / (max(y[k], trace) * inhibitorGrowth);
            squares += error * error;
        }
        return squares;
    }

    /// Runs the stages from the second up to the corrections, and leaves the argument of the
    /// first correction in the trial.
    template <int... stage>
    void runStages(const Real& inverseH, std::integer_sequence<int, 0, stage...>) {
        ((setArgument<stage>(), solveStage<stage>(inverseH)), ...);
        setArgument<Method::firstCorrection>();
    }

    template <int stage>
    void setArgument() {
        const std::size_t size = table_.size();
        const Real* const start = y.data();
        const Real* const earlier = stages_.data();
        Real* const trial = trial_.data();
        for (std::size_t k = 0; k < size; ++k) {
            trial[k] = start[k] - combine<stage>(Method::a[stage], earlier + k, size);
        }
    }

    /// At the trial. The factorised matrix is J - I/(γ h), so this stores and returns -u.
    template <int stage>
    const Real* solveStage(const Real inverseH) {
        const std::size_t size = table_.size();
        const Real* const earlier = stages_.data();
        Real* const current = stages_.data() + stage * size;
        reactor.rates(trial_.data(), current);
        for (std::size_t k = 0; k < size; ++k) {
            current[k] -= combine<stage>(Method::c[stage], earlier + k, size) * inverseH;
        }
        lu_.solve(current);
        return current;
    }

    /// Adds this correction and the later ones to the trial. Returns the T of the last one's rates.
    /// A lane that has settled ignores the corrections that only its neighbours need.
    template <int stage>
    Real correct(const Real& inverseH, Correction& state) {
        const Real stageT = trial_.back();
        const Real square = addToTrial(solveStage<stage>(inverseH), state.open);
        const auto open = state.open > 0.0;
        // The first correction goes as h², so that its square stands for the error of the last.
        state.meanSquare = select(open, stage == Method::firstCorrection ? square * square : square,
                                  state.meanSquare);
        if constexpr (stage + 1 < Method::stages) {
            state.open =
                select(square < state.maySettle * (settled * settled), Real(0.0), state.open);
            if (any(state.open > 0.0)) {
                return correct<stage + 1>(inverseH, state);
            }
        }
        return stageT;
    }

    /// Returns the mean square of the correction, relative to the tolerance.
    HWY_NOINLINE Real addToTrial(const Real* minusU, const Real& where) {
        const std::size_t n = table_.speciesCount();
        const auto chosen = where > 0.0;
        Real squares = 0.0;
        for (std::size_t k = 0; k < n + 2; ++k) {
            trial_[k] = select(chosen, trial_[k] - minusU[k], trial_[k]);
            const double absolute = k < n ? settings_.absTol * table_.toleranceScales[k] : 0;
            const Real error =
                minusU[k] / (max(abs(y[k]), abs(trial_[k])) * settings_.relTol + absolute);
            squares += error * error;
        }
        return squares * meanWeight();
    }

    template <int count>
    static HWY_INLINE Real combine(const Method::Weights& weights, const Real* u,
                                   std::size_t stride) {
        Real sum = u[0] * weights[0];
#pragma GCC unroll 8
        for (int j = 1; j < count; ++j) {
            sum += u[j * stride] * weights[j];
        }
        return sum;
    }

    const ReactorTable& table_;
    IntegratorSettings settings_;
    SparseLu<Real> lu_;
    std::vector<Real> trial_;
    std::vector<Real> stages_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
