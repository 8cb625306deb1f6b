// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/RosenbrockMethod.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace ignis {

/// The step sizes of one problem under the Rosenbrock method.
class StepControl {
public:
    StepControl() = default;

    /// A first step of 0 tries the whole interval.
    StepControl(double interval, double firstStep) : remaining_(interval) {
        plan(firstStep > 0 ? std::max(firstStep, interval * shortestFirstStep) : interval);
    }

    double step() const { return step_; }
    bool finished() const { return remaining_ == 0; }
    std::size_t attempts() const { return attempts_; }

    /// Rejections in a row have shrunk the step by many orders of magnitude, to no avail.
    bool stuck() const { return rejections_ > maxRejections; }

    /// What the first accepted step suggested. Transport upsets a cell in much the same way at each
    /// flow step, so this suits the next start better than the last and longest step does.
    double nextFirstStep() const { return nextFirstStep_; }

    /// Takes the step's error relative to the tolerance, and returns whether the step stands.
    bool judge(double error) {
        ++attempts_;
        double factor = minFactor; // also for an error that is not a number
        if (error < HUGE_VAL) {
            const double exact = roughPower(error, -1.0 / RosenbrockMethod::errorOrder);
            factor = std::clamp(safety * exact, minFactor, maxFactor);
        }
        if (!(error <= 1)) {
            // Twice in a row, the error is not following its order: the step is far too long.
            plan(step_ * (++rejections_ > 1 ? std::min(factor, retreat) : factor));
            return false;
        }

        const double ideal = step_ * factor;
        if (lastIdeal_ > 0) {
            const double trend = roughPower(ideal / lastIdeal_, trendShare);
            factor = std::min(factor * std::clamp(trend, leastTrend, mostTrend), maxFactor);
        }
        lastIdeal_ = ideal;
        const double suggested = step_ * (rejections_ > 0 ? std::min(factor, 1.0) : factor);
        rejections_ = 0;
        if (nextFirstStep_ == 0) {
            nextFirstStep_ = suggested;
        }
        remaining_ -= step_;
        plan(suggested);
        return true;
    }

private:
    static constexpr double safety = 0.85;
    static constexpr double minFactor = 0.1;
    static constexpr double maxFactor = 10;
    static constexpr double retreat = 0.25;
    /// The ideal step shrinks steadily towards an ignition, and grows as a transient dies away. The
    /// next step anticipates a power of its last change, within bounds (after Gustafsson, 1994).
    static constexpr double trendShare = 0.7;
    static constexpr double leastTrend = 0.5;
    static constexpr double mostTrend = 1.5;
    /// Stretching a step by this much, to save one more, stays within the safety factor.
    static constexpr double stretch = 1.1;
    static constexpr double shortestFirstStep = 1e-12; ///< of the interval
    static constexpr int maxRejections = 40;

    /// In single precision, which suffices for a step size and takes a third of the time.
    static double roughPower(double base, double exponent) {
        return std::pow(static_cast<float>(std::clamp(base, 1e-30, 1e30)),
                        static_cast<float>(exponent));
    }

    /// Divides what remains evenly, so that no stub is left at the end.
    void plan(double step) {
        step_ = remaining_ / std::max(std::ceil(remaining_ / (step * stretch)), 1.0);
    }

    double remaining_ = 0;
    double step_ = 0;
    double lastIdeal_ = 0; ///< what the error of the last accepted step asked for
    double nextFirstStep_ = 0;
    std::size_t attempts_ = 0;
    int rejections_ = 0;
};

} // namespace ignis
