// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/ZonedIntegrator.hpp"

#include "core/acceleration/zoning/ChangeMap.hpp"
#include "core/acceleration/zoning/ZoneTable.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <optional>

namespace ignis {

namespace {

/// The outcome of a problem in which nothing reacts.
void freeze(const Problem& problem, Outcome& outcome) {
    outcome.status = Outcome::Status::solved;
    outcome.dY.assign(problem.Y.size(), 0);
    if (!problem.source.empty()) {
        for (std::size_t k = 0; k < problem.Y.size(); ++k) {
            outcome.dY[k] = problem.dt * problem.source[k];
        }
    }
    outcome.dT = 0;
    outcome.subStep = problem.subStep > 0 ? problem.subStep : problem.dt;
    outcome.cost = 0;
}

} // namespace

ZonedIntegrator::ZonedIntegrator(Integrator& inner, Communicator& ranks, const Mechanism& mechanism,
                                 const ZoneSettings& settings)
    : inner_(inner), ranks_(ranks), coordinates_(mechanism, settings), invariants_(mechanism),
      gas_(mechanism) {}

std::string ZonedIntegrator::description() const {
    return inner_.description() + ", on CCM zones";
}

void ZonedIntegrator::run(Workload& problems) {
    const FloatingPointScope scope;
    report_ = {};
    report_.problems = static_cast<double>(problems.size());
    ZoneTable table;
    group(problems, table);
    report_.zones = static_cast<double>(table.solve(inner_, ranks_));
    mapBack(problems, table);
    allReduce(ranks_, {&report_.problems, &report_.frozen}, {});
}

void ZonedIntegrator::group(const Workload& problems, ZoneTable& table) {
    zones_.assign(problems.size(), -1);
    Problem problem;
    for (std::size_t i = 0; i < zones_.size(); ++i) {
        problems.load(i, problem);
        if (const auto key = coordinates_.key(problem, dissipation_ ? dissipation_(i) : 0)) {
            zones_[i] = static_cast<std::ptrdiff_t>(table.add(*key, problem));
        } else {
            ++report_.frozen;
        }
    }
}

/// Steps of the golden ratio fill the unit interval evenly, and never fall in with a mesh's rows.
bool ZonedIntegrator::samplesNext() {
    samplePhase_ += 0.6180339887498949;
    samplePhase_ -= samplePhase_ >= 1 ? 1 : 0;
    return samplePhase_ < sampleFraction_;
}

void ZonedIntegrator::mapBack(Workload& problems, const ZoneTable& table) {
    std::vector<std::optional<ChangeMap>> maps(table.size());
    Problem member;
    Outcome own;
    std::vector<double> work;
    const auto outcomeOf = [&](std::size_t i) -> const Outcome& {
        if (zones_[i] < 0) {
            problems.loadComposition(i, member);
            freeze(member, own);
            return own;
        }
        const Zone& zone = table[zones_[i]];
        if (zone.members == 1 || zone.outcome.status == Outcome::Status::failed) {
            return zone.outcome;
        }
        std::optional<ChangeMap>& map = maps[zones_[i]];
        if (!map) {
            map.emplace(zone.state, zone.outcome);
        }
        problems.loadComposition(i, member);
        map->apply(member, invariants_, own.dY, work);
        own.status = zone.outcome.status;
        own.dT = zone.outcome.dT;
        own.subStep = zone.outcome.subStep;
        own.cost = zone.outcome.cost;
        return own;
    };

    std::vector<Problem> samples;
    std::vector<Outcome> mapped;
    for (std::size_t i = 0; i < zones_.size(); ++i) {
        const Outcome& outcome = outcomeOf(i);
        if (sampleFraction_ > 0 && samplesNext()) {
            problems.load(i, samples.emplace_back());
            mapped.push_back(outcome);
        }
        problems.store(i, outcome);
        if (zones_[i] >= 0) {
            zones_[i] = static_cast<std::ptrdiff_t>(table[zones_[i]].number);
        }
    }
    if (sampleFraction_ > 0) {
        report_.error = measureMappingError(samples, mapped, gas_, *direct_, ranks_);
    }
}

} // namespace ignis
