// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/states/States.hpp"

#include "core/mechanism/SpeciesIndex.hpp"
#include "core/readers/common/Source.hpp"
#include "core/support/Text.hpp"
#include "core/readers/states/Csv.hpp"
#include "core/readers/states/CsvReader.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ignis {
namespace {

using reading::Fault;
using reading::quote;

/// What the columns of a states file mean.
class StatesLayout {
public:
    StatesLayout(std::vector<std::string> names, const Mechanism& mechanism)
        : speciesCount_(mechanism.species.size()), names_(std::move(names)) {
        const SpeciesIndex index = SpeciesIndex::withFieldNames(mechanism);
        std::vector<bool> seen(speciesCount_ + 2);
        for (std::size_t i = 0; i < names_.size(); ++i) {
            const std::size_t slot = findSlot(i, index, seen);
            if (seen[slot]) {
                throw Fault("the column " + quote(names_[i]) + " is given twice");
            }
            seen[slot] = true;
            slots_.push_back(slot);
        }
        if (!seen[temperatureSlot()] || !seen[pressureSlot()]) {
            throw Fault("the header must be T,p and then the names of species");
        }
    }

    State read(const std::vector<double>& row) const {
        std::vector<double> values(speciesCount_ + 2);
        for (std::size_t i = 0; i < row.size(); ++i) {
            values[slots_[i]] = row[i];
        }
        State state{values[temperatureSlot()], values[pressureSlot()], {}};
        values.resize(speciesCount_);
        state.Y = std::move(values);
        check(state);
        return state;
    }

private:
    std::size_t temperatureSlot() const { return speciesCount_; }
    std::size_t pressureSlot() const { return speciesCount_ + 1; }

    /// A later T or p is a species, such as tritium or phosphorus.
    std::size_t findSlot(std::size_t column, const SpeciesIndex& index,
                         const std::vector<bool>& seen) const {
        const std::string& name = names_[column];
        const bool leading = column < 2;
        if ((name == "T" || (leading && name == "t")) && !seen[temperatureSlot()]) {
            return temperatureSlot();
        }
        if ((name == "p" || (leading && name == "P")) && !seen[pressureSlot()]) {
            return pressureSlot();
        }
        auto species = reading::startsWith(name, "'") ? index.find(name.substr(1)) : std::nullopt;
        species = species ? species : index.find(name);
        if (!species) {
            throw Fault(
                "the column " + quote(name) +
                " is not T, p or a species of the mechanism. The header is T,p,<species>..., "
                "with double quotes around a name that holds a comma");
        }
        return *species;
    }

    static void check(const State& state) {
        // Wide enough for rounded input and a solver's undershoots; catches per cent and omissions.
        constexpr double slack = 0.01;
        if (!(state.T > 0 && state.p > 0)) {
            throw Fault("T and p must be positive, in K and Pa");
        }
        const double sum = std::accumulate(state.Y.begin(), state.Y.end(), 0.0);
        if (!(std::abs(sum - 1) <= slack)) {
            throw Fault("the mass fractions sum to " + reading::brief(sum) + ", not to 1");
        }
        if (*std::min_element(state.Y.begin(), state.Y.end()) < -slack) {
            throw Fault("a mass fraction is negative");
        }
    }

    std::size_t speciesCount_;
    std::vector<std::string> names_;
    std::vector<std::size_t> slots_;
};

std::vector<State> statesOf(const reading::Source& source, const Mechanism& mechanism) {
    std::optional<StatesLayout> layout;
    std::vector<State> states;
    csv::read(
        source, [&](const auto& names) { layout.emplace(names, mechanism); },
        [&](const auto& row) { states.push_back(layout->read(row)); });
    if (states.empty()) {
        source.fail(0, "no states. The file needs the header T,p,<species>... and a row for each");
    }
    return states;
}

} // namespace

State stateAfter(const IdealGas& gas, const Problem& problem, const Outcome& outcome) {
    State state{problem.T + outcome.dT, problem.p, problem.Y};
    for (std::size_t k = 0; k < state.Y.size(); ++k) {
        state.Y[k] += outcome.dY[k];
    }
    if (problem.constraint == Constraint::volume) {
        state.p *= state.T * gas.gasConstant(state.Y.data()) /
                   (problem.T * gas.gasConstant(problem.Y.data()));
    }
    return state;
}

std::vector<State> readStates(const std::string& path, const Mechanism& mechanism) {
    return statesOf(reading::Source::fromFile(path, "states"), mechanism);
}

std::vector<State> parseStates(std::string_view text, const Mechanism& mechanism) {
    return statesOf(reading::Source("states", text), mechanism);
}

std::string statesHeader(const Mechanism& mechanism) {
    std::vector<std::string> names = {"T", "p"};
    for (const Species& species : mechanism.species) {
        names.push_back(species.name);
    }
    return csv::header(names);
}

std::string statesRow(const State& state) {
    return csv::number(state.T) + ',' + csv::number(state.p) + ',' + csv::row(state.Y);
}

std::string replayText(const Mechanism& mechanism, const Problem& problem) {
    std::string text = "# To repeat this problem, save these lines as cell.csv and run\n"
                       "# ignis advance MECH --states cell.csv --dt " +
                       csv::number(problem.dt) + " --constant " +
                       (problem.constraint == Constraint::volume ? "volume" : "pressure");
    const auto addList = [&](const char* option, const std::vector<double>& values) {
        if (!values.empty()) {
            text.append(option).append(csv::row(values)).pop_back();
        }
    };
    addList(" --source=", problem.source);
    addList(" --multipliers=", problem.multipliers);
    return text + '\n' + statesHeader(mechanism) + statesRow({problem.T, problem.p, problem.Y});
}

std::vector<double> parseComposition(std::string_view text, const Mechanism& mechanism) {
    const auto fail = [&](const std::string& cause) {
        throw InputError("the composition " + quote(text) + ": " + cause);
    };
    const SpeciesIndex index = SpeciesIndex::withFieldNames(mechanism);
    std::vector<double> X(mechanism.species.size());
    // A name may hold commas, so it runs up to its colon.
    for (std::string_view rest = text;
         !(rest = reading::columns(rest, rest.find_first_not_of(" \t,"))).empty();) {
        const std::size_t colon = rest.find(':');
        const std::string_view name = reading::trim(rest.substr(0, colon));
        rest = colon == reading::nowhere ? "" : reading::trim(rest.substr(colon + 1));
        const std::string_view amount = rest.substr(0, rest.find_first_of(" \t,"));
        rest.remove_prefix(amount.size());
        const double value = reading::parseNumber(amount).value_or(-1);
        if (value < 0) {
            fail(quote(name) + " needs an amount that is not negative, as in CH4:1,O2:2,N2:7.52");
        }
        const std::size_t species = index.find(name).value_or(X.size());
        if (species == X.size()) {
            fail(quote(name) + " is not a species of the mechanism");
        }
        if (X[species] > 0) {
            fail(quote(name) + " is given twice");
        }
        X[species] = value;
    }
    const double sum = std::accumulate(X.begin(), X.end(), 0.0);
    if (!(sum > 0) || !std::isfinite(sum)) {
        fail("give at least one species a positive amount, as in CH4:1,O2:2,N2:7.52");
    }
    for (double& x : X) {
        x /= sum;
    }
    return X;
}

} // namespace ignis
