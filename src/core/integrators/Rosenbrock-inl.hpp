// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_ROSENBROCK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_ROSENBROCK_INL
#undef IGNIS_ROSENBROCK_INL
#else
#define IGNIS_ROSENBROCK_INL
#endif

#include "core/integrators/ProblemFeed-inl.hpp"
#include "core/integrators/RosenbrockStep-inl.hpp"
#include "core/integrators/StepControl.hpp"
#include "core/simd/InstructionSet.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <array>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// The integrator of Rosenbrock.hpp, with a problem in each lane of Real.
template <class Real>
class Rosenbrock final : public Integrator {
public:
    Rosenbrock(std::shared_ptr<const ReactorTable> table, const IntegratorSettings& settings,
               std::unique_ptr<Integrator> fallback)
        : table_(std::move(table)), settings_(settings), fallback_(std::move(fallback)),
          instructionSet_(instructionSet::current()), feed_(*table_, settings),
          step_(*table_, settings) {}

    void integrate(ProblemSet& problems) override {
        const FloatingPointScope scope;
        feed_.start(problems);
        std::size_t busy = 0;
        for (std::size_t i = 0; i < laneCount<Real>; ++i) {
            busy += refill(i) ? 1 : 0;
        }
        if (busy == 0) {
            return;
        }
        // A lane without work repeats the first lane's, so that it brings no extra branch to life.
        for (std::size_t i = busy; i < laneCount<Real>; ++i) {
            step_.reactor.load(i, lanes_[0].problem, step_.y.data());
        }

        while (busy > 0) {
            Real h = 1.0;
            Real whole = 0.0;
            for (std::size_t i = 0; i < laneCount<Real>; ++i) {
                const Lane& slot = lanes_[i];
                lane(h, i) = slot.busy ? slot.control.step() : idleStep;
                lane(whole, i) = !slot.busy || slot.control.step() == slot.problem.dt;
            }
            const Real error = step_.attempt(h, whole);
            Real accepted = 0.0;
            for (std::size_t i = 0; i < laneCount<Real>; ++i) {
                lane(accepted, i) = lanes_[i].busy && lanes_[i].control.judge(lane(error, i));
            }
            step_.accept(accepted);
            for (std::size_t i = 0; i < laneCount<Real>; ++i) {
                if (lanes_[i].busy && retire(i, problems) && !refill(i)) {
                    --busy;
                }
            }
        }
    }

    std::string description() const override {
        const std::string width = laneCount<Real> == 1
                                      ? "one cell at a time"
                                      : std::to_string(laneCount<Real>) + " cells at once";
        return "rosenbrock on " + instructionSet_ + " (" + width + "), " + describe(settings_);
    }

private:
    using Status = Outcome::Status;

    static constexpr double idleStep = 1e-20;

    struct Lane : ProblemFeed<Real>::Task {
        bool busy = false;
        StepControl control;
    };

    /// Gives the lane the next problem. Returns false if none is left.
    bool refill(std::size_t i) {
        Lane& slot = lanes_[i];
        slot.busy = feed_.take(slot);
        if (slot.busy) {
            step_.reactor.load(i, slot.problem, step_.y.data());
            slot.control = StepControl(slot.problem.dt, slot.problem.subStep);
        }
        return slot.busy;
    }

    /// Stores the lane's outcome, if it has one, and returns whether it had.
    bool retire(std::size_t i, ProblemSet& problems) {
        const Lane& slot = lanes_[i];
        const bool finished = slot.control.finished();
        if (finished && table_->finish(slot.problem, &lane(step_.y[0], i), laneCount<Real>,
                                       settings_, outcome_)) {
            outcome_.status = Status::solved;
            outcome_.subStep =
                ProblemFeed<Real>::nextSubStep(slot.problem, slot.control.nextFirstStep());
            outcome_.cost = 0;
        } else if (finished || slot.control.stuck() ||
                   slot.control.attempts() >= settings_.maxSteps) {
            outcome_ = fallback_->solve(slot.problem);
            if (outcome_.status == Status::solved) {
                outcome_.status = Status::retried;
            }
        } else {
            return false;
        }
        outcome_.cost += static_cast<double>(slot.control.attempts());
        problems.store(slot.index, outcome_);
        return true;
    }

    std::shared_ptr<const ReactorTable> table_;
    IntegratorSettings settings_;
    std::unique_ptr<Integrator> fallback_;
    std::string instructionSet_;
    ProblemFeed<Real> feed_;
    RosenbrockStep<Real> step_;
    std::array<Lane, laneCount<Real>> lanes_;
    Outcome outcome_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
