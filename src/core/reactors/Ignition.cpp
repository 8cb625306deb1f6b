// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/reactors/Ignition.hpp"

#include "core/support/Text.hpp"
#include "core/support/Error.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {
namespace {

using History = std::vector<Ignition::Sample>;

/// The mean rate of heating between a sample and the next, K/s.
double heating(const History& history, std::size_t i) {
    return (history[i + 1].state.T - history[i].state.T) / (history[i + 1].time - history[i].time);
}

std::size_t steepest(const History& history) {
    std::size_t best = 0;
    for (std::size_t i = 1; i + 1 < history.size(); ++i) {
        best = heating(history, i) > heating(history, best) ? i : best;
    }
    return best;
}

/// The first peak of heating, before that at `main`, that a clear lull follows.
std::optional<std::size_t> earlierPeak(const History& history, std::size_t main) {
    constexpr double lull = 0.5;     // of the peak's heating
    constexpr double leastRise = 10; // K, up to the lull
    std::size_t peak = 0;
    for (std::size_t i = 1; i < main; ++i) {
        const bool fallen = heating(history, i) < lull * heating(history, peak);
        if (fallen && heating(history, peak) > 0 &&
            history[i].state.T > history[0].state.T + leastRise) {
            return peak;
        }
        if (fallen || heating(history, i) > heating(history, peak)) {
            peak = i;
        }
    }
    return std::nullopt;
}

class IgnitionReactor {
public:
    IgnitionReactor(Integrator& integrator, const IdealGas& gas, Constraint constraint)
        : integrator_(integrator), gas_(gas) {
        problem_.constraint = constraint;
    }

    History march(const State& start, double endTime) {
        constexpr double firstInterval = 1e-10; // s
        constexpr double aimedChange = 8;       // K between samples
        constexpr double largestChange = 2 * aimedChange;
        constexpr double largestShare = 0.2;    // of the time so far
        constexpr double smallestShare = 1e-12; // so that the clock still advances
        History history = {{0, start}};
        for (double dt = firstInterval; history.back().time < endTime;) {
            const Ignition::Sample& last = history.back();
            Ignition::Sample next = advance(last, std::min(last.time + dt, endTime));
            const double change = std::abs(next.state.T - last.state.T);
            const double shortest = smallestShare * std::max(last.time, firstInterval);
            const bool accepted = change <= largestChange || dt <= shortest;
            dt *= std::clamp(aimedChange / std::max(change, 1e-3), 0.25, 2.0);
            dt = std::max(std::min(dt, largestShare * next.time), shortest);
            if (accepted) {
                history.push_back(std::move(next));
            }
        }
        return history;
    }

    /// The time of the peak of heating near an interval, by sampling ever more finely around it.
    double locatePeak(const History& history, std::size_t interval) {
        constexpr double precision = 1e-5;
        constexpr int parts = 8;
        constexpr int mostPasses = 12;
        History samples = history;
        for (int pass = 0; pass < mostPasses; ++pass) {
            const double end = samples[std::min(interval + 2, samples.size() - 1)].time;
            History finer = {samples[interval > 0 ? interval - 1 : 0]};
            const double start = finer[0].time;
            if (end - start < precision * end) {
                break;
            }
            for (int i = 1; i <= parts; ++i) {
                finer.push_back(advance(finer.back(), start + (end - start) * i / parts));
            }
            samples = std::move(finer);
            interval = steepest(samples);
        }
        return 0.5 * (samples[interval].time + samples[interval + 1].time);
    }

private:
    Ignition::Sample advance(const Ignition::Sample& from, double time) {
        problem_.T = from.state.T;
        problem_.p = from.state.p;
        problem_.Y = from.state.Y;
        problem_.dt = time - from.time;
        const Outcome outcome = integrator_.solve(problem_);
        if (outcome.status == Outcome::Status::failed) {
            throw SolverError("the integration failed at " + reading::brief(from.time) + " s and " +
                              reading::brief(from.state.T) + " K, with " +
                              integrator_.description());
        }
        problem_.subStep = outcome.subStep;
        return {time, stateAfter(gas_, problem_, outcome)};
    }

    Integrator& integrator_;
    const IdealGas& gas_;
    Problem problem_;
};

} // namespace

Ignition ignite(Integrator& integrator, const IdealGas& gas, const State& start,
                Constraint constraint, double endTime) {
    constexpr double leastRise = 1; // K; mixtures in shock tubes may be very dilute
    IgnitionReactor reactor(integrator, gas, constraint);
    Ignition result{reactor.march(start, endTime), {}, {}};
    const History& history = result.history;
    if (history.size() < 2) {
        return result;
    }
    const std::size_t main = steepest(history);
    double coldest = start.T; // a fuel may cool as it cracks
    for (std::size_t i = 0; i <= main; ++i) {
        coldest = std::min(coldest, history[i].state.T);
    }
    const bool rises = std::any_of(history.begin() + main, history.end(), [&](const auto& sample) {
        return sample.state.T > coldest + leastRise;
    });
    if (rises && main + 2 < history.size()) {
        result.delay = reactor.locatePeak(history, main);
        if (const auto peak = earlierPeak(history, main)) {
            result.firstStage = reactor.locatePeak(history, *peak);
        }
    }
    return result;
}

} // namespace ignis
