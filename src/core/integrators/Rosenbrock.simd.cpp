// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/Rosenbrock.hpp"

#include "core/integrators/StepControl.hpp"
#include "core/simd/InstructionSet.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/integrators/Rosenbrock.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/integrators/ProblemFeed-inl.hpp"
#include "core/integrators/RosenbrockStep-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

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
        for (std::size_t i = 0; i < Pack::lanes; ++i) {
            busy += refill(i) ? 1 : 0;
        }
        if (busy == 0) {
            return;
        }
        // A lane without work repeats the first lane's, so that it brings no extra branch to life.
        for (std::size_t i = busy; i < Pack::lanes; ++i) {
            step_.reactor.load(i, lanes_[0].problem, step_.y.data());
        }

        while (busy > 0) {
            Pack h = 1.0;
            for (std::size_t i = 0; i < Pack::lanes; ++i) {
                lane(h, i) = lanes_[i].busy ? lanes_[i].control.step() : idleStep;
            }
            const Pack error = step_.attempt(h);
            Pack accepted = 0.0;
            for (std::size_t i = 0; i < Pack::lanes; ++i) {
                lane(accepted, i) = lanes_[i].busy && lanes_[i].control.judge(lane(error, i));
            }
            step_.accept(accepted > 0.0);
            for (std::size_t i = 0; i < Pack::lanes; ++i) {
                if (lanes_[i].busy && retire(i, problems) && !refill(i)) {
                    --busy;
                }
            }
        }
    }

    std::string description() const override {
        return "rosenbrock on " + instructionSet_ + " (" + std::to_string(Pack::lanes) +
               " cells at once), " + describe(settings_);
    }

private:
    using Status = Outcome::Status;

    static constexpr double idleStep = 1e-20;

    struct Lane : ProblemFeed::Task {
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
        if (finished &&
            table_->finish(slot.problem, &lane(step_.y[0], i), Pack::lanes, settings_, outcome_)) {
            outcome_.status = Status::solved;
            outcome_.subStep = ProblemFeed::nextSubStep(slot.problem, slot.control.nextFirstStep());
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
    ProblemFeed feed_;
    RosenbrockStep step_;
    std::array<Lane, Pack::lanes> lanes_;
    Outcome outcome_;
};

Integrator* newRosenbrock(std::shared_ptr<const ReactorTable> table,
                          const IntegratorSettings& settings,
                          std::unique_ptr<Integrator>& fallback) {
    return new Rosenbrock(std::move(table), settings, std::move(fallback));
}

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(newRosenbrock);

std::unique_ptr<Integrator> makeRosenbrock(std::shared_ptr<const ReactorTable> table,
                                           const IntegratorSettings& settings,
                                           std::unique_ptr<Integrator> fallback) {
    return std::unique_ptr<Integrator>(
        HWY_DYNAMIC_DISPATCH(newRosenbrock)(std::move(table), settings, fallback));
}

} // namespace ignis
#endif
