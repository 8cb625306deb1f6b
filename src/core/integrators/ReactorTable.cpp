// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/ReactorTable.hpp"

#include "core/support/Error.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ignis {

namespace {

/// An order below 1 gives way to first order at absTol, and its slope is steepest there. A Jacobian
/// taken at that bend holds the species down, and shrinks the estimate of the error with it. So
/// such a species gets this share of absTol, which resolves the bend.
constexpr double steepToleranceShare = 1e-3;

/// No accurate result is this many absolute tolerances below zero, or off in an element.
constexpr double tolerancesOff = 100;

/// The mass fraction of an element that the round-off of stiff linear solves may lose, however
/// tight the tolerances.
constexpr double roundOffLeak = 1e-8;

/// Whether every reaction keeps an invariant.
bool isBalanced(const Mechanism& mechanism, const Invariants& invariants, std::size_t e) {
    constexpr double roundOff = 1e-12; // kmol for each kmol of reaction
    const auto amount = [&](const std::vector<Participant>& side) {
        double sum = 0;
        for (const auto& [k, coefficient, order] : side) {
            sum += coefficient * invariants.content(e, k) * mechanism.species[k].molarMass;
        }
        return sum;
    };
    return std::all_of(mechanism.reactions.begin(), mechanism.reactions.end(),
                       [&](const Reaction& r) {
                           return std::abs(amount(r.products) - amount(r.reactants)) <= roundOff;
                       });
}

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
    : kinetics(mechanism), pattern(reactorPattern(kinetics)), invariants_(mechanism) {
    for (const Species& species : mechanism.species) {
        molarMasses.push_back(species.molarMass);
        inverseMolarMasses.push_back(1 / species.molarMass);
    }
    kinetics.levelSelfInhibition();
    toleranceScales = inverseMolarMasses;
    for (const KineticsTable::General& step : kinetics.generals) {
        for (const auto* side : {&step.forward, &step.reverse}) {
            for (const KineticsTable::Power& power : *side) {
                if (power.order < 0) {
                    inhibitors.push_back(power.species);
                }
                if (power.order < 1) {
                    steep = true;
                    toleranceScales[power.species] =
                        steepToleranceShare * inverseMolarMasses[power.species];
                }
            }
        }
    }
    for (std::size_t e = 0; e < invariants_.size(); ++e) {
        double richest = 0;
        for (std::size_t k = 0; k < speciesCount(); ++k) {
            richest = std::max(richest, std::abs(invariants_.content(e, k)));
        }
        const bool kept = richest > 0 && isBalanced(mechanism, invariants_, e);
        invariantMasses_.push_back(kept ? 1 / richest : 0);
    }

    std::vector<Index> places;
    std::vector<std::vector<Entry>> byRow(size());
    for (const auto& [row, column] : kinetics.entries) {
        places.push_back(pattern.place(row, column));
        byRow[row].push_back({column, places.back()});
    }
    for (Index i = 0; i < speciesCount(); ++i) {
        std::vector<Entry>& row = byRow[pattern.rows[i].unknown];
        std::sort(row.begin(), row.end(), [](Entry a, Entry b) { return a.place < b.place; });
        entries.insert(entries.end(), row.begin(), row.end());
        rowEnds.push_back(entries.size());
    }
    kinetics.relocate(places);

    const auto sum = static_cast<Index>(speciesCount());
    const Index T = sum + 1;
    for (Index k = 0; k < sum; ++k) {
        diagonals.push_back(pattern.place(k, k));
    }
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

bool ReactorTable::finish(const Problem& problem, const double* y, std::size_t stride,
                          const IntegratorSettings& settings, Outcome& outcome) const {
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
    const double allowed = std::max(tolerancesOff * settings.absTol, roundOffLeak);
    bool clipped = false;
    if (negative && problem.source.empty()) {
        double lowest = 0;
        for (std::size_t k = 0; k < n; ++k) {
            dY[k] += std::max(problem.Y[k], 0.0);
            lowest = std::min(lowest, dY[k]);
        }
        // A step may be off by relTol of what a species had before, which is at most 1.
        if (-lowest > settings.relTol + allowed) {
            return false;
        }
        clipped = !invariants_.removeNegatives(dY);
        for (std::size_t k = 0; k < n; ++k) {
            dY[k] = std::max(dY[k], 0.0) - std::max(problem.Y[k], 0.0);
        }
    }
    // The methods keep the elements, unless a huge Jacobian swamps the linear solves.
    return !(clipped || steep) || leak(problem, dY) <= allowed;
}

double ReactorTable::leak(const Problem& problem, const double* dY) const {
    double largest = 0;
    for (std::size_t e = 0; e < invariants_.size(); ++e) {
        double gained = 0;
        for (std::size_t k = 0; k < speciesCount(); ++k) {
            const double supplied = problem.source.empty() ? 0 : problem.source[k] * problem.dt;
            gained += invariants_.content(e, k) * (dY[k] - supplied);
        }
        largest = std::max(largest, std::abs(gained) * invariantMasses_[e]);
    }
    return largest;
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
