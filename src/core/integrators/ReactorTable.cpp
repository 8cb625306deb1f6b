// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/ReactorTable.hpp"

#include "core/support/Error.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ignis {

namespace {

LuPattern reactorPattern(const KineticsTable& kinetics) {
    std::vector<std::pair<LuPattern::Index, LuPattern::Index>> entries;
    entries.reserve(kinetics.entries.size());
    for (const auto& [row, column] : kinetics.entries) {
        entries.emplace_back(row, column);
    }
    return {static_cast<LuPattern::Index>(kinetics.speciesCount + 2), 2, entries};
}

double sumOf(const std::vector<double>& values) {
    return std::reduce(values.begin(), values.end());
}

} // namespace

ReactorTable::ReactorTable(const Mechanism& mechanism)
    : kinetics(mechanism), pattern(reactorPattern(kinetics)), rowEnds(mechanism.species.size()),
      invariants_(mechanism) {
    for (const Species& species : mechanism.species) {
        molarMasses.push_back(species.molarMass);
        inverseMolarMasses.push_back(1 / species.molarMass);
    }
    std::vector<Index> places;
    for (const auto& [row, column] : kinetics.entries) {
        places.push_back(pattern.place(row, column));
        entries.push_back({column, places.back()});
        ++rowEnds[row];
    }
    std::partial_sum(rowEnds.begin(), rowEnds.end(), rowEnds.begin());
    kinetics.relocate(places);

    const auto sum = static_cast<Index>(speciesCount());
    const Index T = sum + 1;
    for (Index k = 0; k < size(); ++k) {
        borders.push_back({pattern.place(k, sum), pattern.place(k, T), pattern.place(sum, k),
                           pattern.place(T, k)});
    }
}

bool ReactorTable::accepts(const Problem& problem) const {
    const std::size_t n = speciesCount();
    if (problem.Y.size() != n || (!problem.source.empty() && problem.source.size() != n + 1) ||
        (!problem.multipliers.empty() && problem.multipliers.size() != kinetics.reactionCount)) {
        throw InputError("a chemistry problem needs a mass fraction for each species and, if any, "
                         "a source for each species and for energy, and a multiplier for each "
                         "reaction");
    }
    const double mass = sumOf(problem.Y);
    return std::isfinite(problem.T + problem.p + problem.dt + mass + sumOf(problem.source) +
                         sumOf(problem.multipliers)) &&
           problem.T > 0 && problem.p > 0 && problem.dt >= 0 && mass > 0;
}

void ReactorTable::start(const Problem& problem, double* y, std::size_t stride) const {
    const std::size_t n = speciesCount();
    double sum = 0;
    for (std::size_t k = 0; k < n; ++k) {
        const double moles = std::max(problem.Y[k], 0.0) * inverseMolarMasses[k];
        y[k * stride] = moles;
        sum += moles;
    }
    y[n * stride] = sum;
    y[(n + 1) * stride] = problem.T;
}

void ReactorTable::finish(const Problem& problem, const double* y, std::size_t stride,
                          Outcome& outcome) const {
    const std::size_t n = speciesCount();
    outcome.dT = y[(n + 1) * stride] - problem.T;
    outcome.dY.resize(n);
    double* const dY = outcome.dY.data();
    bool negative = false;
    for (std::size_t k = 0; k < n; ++k) {
        const double before = std::max(problem.Y[k], 0.0);
        // Rounded as in start(), so that a species that did not change has a change of exactly 0.
        dY[k] = (y[k * stride] - before * inverseMolarMasses[k]) * molarMasses[k];
        negative = negative || before + dY[k] < 0;
    }
    if (!negative || !problem.source.empty()) {
        return;
    }

    for (std::size_t k = 0; k < n; ++k) {
        dY[k] += std::max(problem.Y[k], 0.0);
    }
    // Should this fail, what the clipping below adds is within the absolute tolerance.
    invariants_.removeNegatives(dY);
    for (std::size_t k = 0; k < n; ++k) {
        dY[k] = std::max(dY[k], 0.0) - std::max(problem.Y[k], 0.0);
    }
}

void ReactorTable::leaveUnchanged(const Problem& problem, Outcome::Status status,
                                  Outcome& outcome) const {
    outcome.status = status;
    outcome.dY.assign(speciesCount(), 0.0);
    outcome.dT = 0;
    outcome.subStep = problem.subStep;
    outcome.cost = 0;
}

} // namespace ignis
