// SPDX-License-Identifier: GPL-3.0-or-later
#if defined(IGNIS_PROBLEM_FEED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_PROBLEM_FEED_INL
#undef IGNIS_PROBLEM_FEED_INL
#else
#define IGNIS_PROBLEM_FEED_INL
#endif

#include "core/integrators/ExplicitStep-inl.hpp"

#include <array>
#include <utility>

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

/// Hands out the problems of a set that need a stiff method, and settles the others itself: those
/// that are invalid or empty, and those that one explicit step solves.
///
/// The sub-step is all that a cell remembers, so it also says when an explicit step is worth
/// trying: it grows far past the flow's step only in a cell that has been quiet for a while.
template <class Real>
class ProblemFeed {
public:
    struct Task {
        std::size_t index = 0;
        Problem problem;
    };

    /// The table must outlive this object.
    ProblemFeed(const ReactorTable& table, const IntegratorSettings& settings)
        : table_(table), settings_(settings), explicit_(table, settings) {}

    void start(ProblemSet& problems) {
        problems_ = &problems;
        next_ = 0;
        leftOver_ = 0;
        quiet_ = 0;
    }

    /// Returns false if no problem is left.
    bool take(Task& task) {
        while (leftOver_ == 0) {
            if (quiet_ == laneCount<Real> || (quiet_ > 0 && next_ == problems_->size())) {
                stepQuiet();
            } else if (next_ == problems_->size()) {
                return false;
            } else if (loadNext(task)) {
                return true;
            }
        }
        std::swap(task, waiting_[--leftOver_]);
        return true;
    }

    /// The sub-step to remember after a Rosenbrock solve that suggested one.
    static double nextSubStep(const Problem& problem, double suggested) {
        return std::min(suggested, std::max(roomy * problem.dt, regrowth * problem.subStep));
    }

private:
    // A sub-step of `quiet` intervals earns an explicit try. After one that fails it falls back to
    // `roomy`, and takes eight solves to regrow, so a stiff cell at rest wastes few tries.
    static constexpr double quiet = 8;
    static constexpr double roomy = 2;
    static constexpr double regrowth = 1.2;
    static constexpr double explicitCost = 0.2;

    /// Returns whether the problem is one for the caller.
    bool loadNext(Task& task) {
        using Status = Outcome::Status;
        task.index = next_++;
        const Problem& problem = task.problem;
        problems_->load(task.index, task.problem);
        const bool valid = table_.accepts(problem);
        if (!valid || problem.dt == 0) {
            table_.leaveUnchanged(problem, valid ? Status::solved : Status::failed, outcome_);
            problems_->store(task.index, outcome_);
            return false;
        }
        if (problem.subStep < quiet * problem.dt) {
            return true;
        }
        std::swap(task, waiting_[quiet_++]);
        return false;
    }

    /// Leaves the tasks that it cannot solve at the front of `waiting_`.
    void stepQuiet() {
        Real h = 0.0;
        for (std::size_t i = 0; i < laneCount<Real>; ++i) {
            const Problem& problem = waiting_[i < quiet_ ? i : 0].problem;
            explicit_.reactor.load(i, problem, explicit_.y.data());
            lane(h, i) = problem.dt;
        }
        const Real solved = explicit_.attempt(h);
        for (std::size_t i = 0; i < quiet_; ++i) {
            Problem& problem = waiting_[i].problem;
            if (lane(solved, i) != 0 && table_.finish(problem, &lane(explicit_.y[0], i),
                                                      laneCount<Real>, settings_, outcome_)) {
                outcome_.status = Outcome::Status::solved;
                outcome_.subStep = 2 * quiet * problem.dt;
                outcome_.cost = explicitCost;
                problems_->store(waiting_[i].index, outcome_);
            } else {
                problem.subStep = problem.dt;
                if (i != leftOver_) {
                    std::swap(waiting_[i], waiting_[leftOver_]);
                }
                ++leftOver_;
            }
        }
        quiet_ = 0;
    }

    const ReactorTable& table_;
    IntegratorSettings settings_;
    ExplicitStep<Real> explicit_;
    ProblemSet* problems_ = nullptr;
    std::size_t next_ = 0;
    /// Either `quiet_` tasks that wait for an explicit step, or `leftOver_` ones that it failed.
    std::array<Task, laneCount<Real>> waiting_;
    std::size_t quiet_ = 0;
    std::size_t leftOver_ = 0;
    Outcome outcome_;
};

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
