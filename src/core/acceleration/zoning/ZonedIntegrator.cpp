// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/ZonedIntegrator.hpp"

#include "core/acceleration/zoning/ZoneTable.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <algorithm>
#include <limits>

namespace ignis {

namespace {

/// Zones are not worth their error unless they bring the cost below this share.
constexpr double dearestZones = 0.8;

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

class ChosenProblems final : public Workload {
public:
    explicit ChosenProblems(Workload& all) : all_(all) {}
    void choose(std::size_t index) { chosen_.push_back(index); }

    std::size_t size() const override { return chosen_.size(); }
    void load(std::size_t i, Problem& problem) const override { all_.load(chosen_[i], problem); }
    void store(std::size_t i, const Outcome& outcome) override { all_.store(chosen_[i], outcome); }
    double expectedCost(std::size_t i) const override { return all_.expectedCost(chosen_[i]); }

private:
    Workload& all_;
    std::vector<std::size_t> chosen_;
};

/// Makes the outcome of one cell after another from those of the zones.
class CellMapper {
public:
    CellMapper(const Workload& problems, const ZoneTable& table,
               const std::vector<std::ptrdiff_t>& zones, CellChange& change)
        : problems_(problems), table_(table), zones_(zones), change_(change), maps_(table.size()) {}

    /// The first of a cell's states whose zone failed, or else `first`.
    std::size_t tellingState(std::size_t first, std::size_t end) const {
        for (std::size_t i = first; i < end; ++i) {
            if (zones_[i] >= 0 && table_[zones_[i]].outcome.status == Outcome::Status::failed) {
                return i;
            }
        }
        return first;
    }

    /// It holds until the next call.
    const Outcome& outcome(std::size_t first, std::size_t end) {
        if (const std::ptrdiff_t index = zones_[tellingState(first, end)]; index >= 0) {
            const Zone& zone = table_[index];
            const bool alone = zone.members == 1 && end - first == 1;
            if (alone || zone.outcome.status == Outcome::Status::failed) {
                return zone.outcome;
            }
        }
        problems_.loadComposition(first, cell_);
        if (*std::max_element(&zones_[first], &zones_[first] + (end - first)) < 0) {
            freeze(cell_, own_);
        } else {
            combine(first, end);
        }
        return own_;
    }

private:
    void combine(std::size_t first, std::size_t end) {
        own_.status = Outcome::Status::solved;
        own_.dT = own_.cost = 0;
        own_.subStep = std::numeric_limits<double>::max();
        change_.start(cell_);
        for (std::size_t i = first; i < end; ++i) {
            if (zones_[i] < 0) {
                continue;
            }
            const Zone& zone = table_[zones_[i]];
            std::optional<ChangeMap>& map = maps_[zones_[i]];
            if (!map) {
                map.emplace(zone.state, zone.outcome);
            }
            const double weight = problems_.weight(i);
            change_.add(*map, weight);
            own_.status = std::max(own_.status, zone.outcome.status);
            own_.dT += weight * zone.outcome.dT;
            own_.subStep = std::min(own_.subStep, zone.outcome.subStep);
            own_.cost += zone.outcome.cost / static_cast<double>(end - first);
        }
        change_.finish(own_.dY);
    }

    const Workload& problems_;
    const ZoneTable& table_;
    const std::vector<std::ptrdiff_t>& zones_;
    CellChange& change_;
    std::vector<std::optional<ChangeMap>> maps_;
    Problem cell_;
    Outcome own_;
};

} // namespace

ZonedIntegrator::ZonedIntegrator(Integrator& inner, Communicator& ranks, const Mechanism& mechanism,
                                 const ZoneSettings& settings)
    : inner_(inner), ranks_(ranks), coordinates_(mechanism, settings), cost_(mechanism, settings),
      change_(mechanism), gas_(mechanism) {}

std::string ZonedIntegrator::description() const {
    return inner_.description() + ", on CCM zones" + (mayStepAside_ ? " where they pay" : "");
}

void ZonedIntegrator::run(Workload& problems) {
    const FloatingPointScope scope;
    report_ = {};
    const std::size_t size = problems.size();
    report_.problems = static_cast<double>(size);
    double expectedCost = 0;
    for (std::size_t first = 0, states = 0; first < size; first += states) {
        states = problems.statesOfCell(first);
        expectedCost += static_cast<double>(states) * costOrGuess(problems.expectedCost(first));
        ++report_.cells;
    }
    allReduce(ranks_, {&report_.cells, &report_.problems, &expectedCost}, {});

    ZoneKeys keys;
    report_.steppedAside = mayStepAside_ && !cost_.affordsKeys(report_.problems, expectedCost);
    if (!report_.steppedAside) {
        keys = findKeys(problems);
        if (mayStepAside_) {
            report_.relativeCost = cost_.relativeCost(problems, keys, report_.problems, ranks_);
            report_.steppedAside = *report_.relativeCost > dearestZones;
        }
    }
    if (report_.steppedAside) {
        integrateEach(problems);
    } else {
        integrateZones(problems, keys);
    }
    report_.frozen = static_cast<double>(std::count(zones_.begin(), zones_.end(), frozen));
    allReduce(ranks_, {&report_.frozen}, {});
    if (report_.steppedAside) {
        report_.zones = report_.problems - report_.frozen;
    }
}

ZoneKeys ZonedIntegrator::findKeys(const Workload& problems) {
    const std::vector<double> dissipation = dissipation_ ? dissipation_() : std::vector<double>();
    ZoneKeys keys(problems.size());
    Problem problem;
    ZoneKey shared;
    for (std::size_t i = 0, end = 0; i < keys.size(); ++i) {
        problems.load(i, problem);
        if (i == end) {
            end += problems.statesOfCell(i);
            shared = coordinates_.cellKey(problem, dissipation.empty() ? 0 : dissipation[i]);
        }
        if (!coordinates_.freezes(problem)) {
            keys[i] = coordinates_.key(shared, problem);
        }
    }
    return keys;
}

/// What the settings freeze stays frozen, so that stepping aside changes no more than the error.
void ZonedIntegrator::integrateEach(Workload& problems) {
    zones_.assign(problems.size(), unzoned);
    if (!coordinates_.freezesAny()) {
        inner_.integrate(problems);
        return;
    }
    ChosenProblems reacting(problems);
    Problem problem;
    Outcome outcome;
    for (std::size_t i = 0; i < zones_.size(); ++i) {
        problems.load(i, problem);
        if (coordinates_.freezes(problem)) {
            zones_[i] = frozen;
            freeze(problem, outcome);
            problems.store(i, outcome);
        } else {
            reacting.choose(i);
        }
    }
    inner_.integrate(reacting);
}

void ZonedIntegrator::integrateZones(Workload& problems, const ZoneKeys& keys) {
    zones_.assign(keys.size(), frozen);
    ZoneTable table;
    Problem problem;
    for (std::size_t i = 0; i < keys.size(); ++i) {
        if (const std::optional<ZoneKey>& key = keys[i]) {
            problems.load(i, problem);
            zones_[i] = static_cast<std::ptrdiff_t>(table.add(*key, problem));
        }
    }
    report_.zones = static_cast<double>(table.solve(inner_, ranks_));
    mapBack(problems, table);
    for (std::ptrdiff_t& zone : zones_) {
        zone = zone < 0 ? zone : static_cast<std::ptrdiff_t>(table[zone].number);
    }
}

/// Steps of the golden ratio fill the unit interval evenly, and never fall in with a mesh's rows.
bool ZonedIntegrator::samplesNext() {
    samplePhase_ += 0.6180339887498949;
    samplePhase_ -= samplePhase_ >= 1 ? 1 : 0;
    return samplePhase_ < sampleFraction_;
}

void ZonedIntegrator::mapBack(Workload& problems, const ZoneTable& table) {
    CellMapper mapper(problems, table, zones_, change_);
    MappedCells samples;
    for (std::size_t first = 0, end = 0; first < zones_.size(); first = end) {
        end = first + problems.statesOfCell(first);
        const Outcome& outcome = mapper.outcome(first, end);
        if (sampleFraction_ > 0 && samplesNext()) {
            samples.cells.push_back({{}, outcome});
            for (std::size_t i = first; i < end; ++i) {
                problems.load(i, samples.states.emplace_back());
                samples.cells.back().weights.push_back(problems.weight(i));
            }
        }
        problems.storeCell(mapper.tellingState(first, end), outcome);
    }
    if (sampleFraction_ > 0) {
        report_.error = measureMappingError(samples, gas_, *direct_, ranks_);
    }
}

} // namespace ignis
