// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/reading/Equation.hpp"
#include "core/mechanism/reading/Limits.hpp"
#include "core/mechanism/reading/Text.hpp"
#include "core/mechanism/yaml/Yaml.hpp"

#include <algorithm>
#include <cmath>

namespace ignis::reading::yaml {
namespace {

/// {A: , b: , Ea: }, or the three in a list.
Arrhenius readArrhenius(const Node& rate, const Units& outer, double order) {
    if (rate.isList() && rate.items().size() != 3) {
        rate.fail("a rate constant takes three values: A, b and Ea");
    }
    const Units units = rate.isList() ? outer : outer.within(rate);
    const auto value = [&](std::size_t i, const char* key) -> const Node& {
        return rate.isList() ? *rate.items()[i] : rate.at(key);
    };
    return {units.rateConstant(value(0, "A"), order), value(1, "b").number(),
            units.activationTemperature(value(2, "Ea"))};
}

Falloff readFalloff(const Node& entry, const Units& units, double order, bool activated,
                    Warnings& warnings) {
    Falloff rate;
    rate.chemicallyActivated = activated;
    rate.low = readArrhenius(entry.at("low-P-rate-constant"), units, activated ? order : order + 1);
    rate.high =
        readArrhenius(entry.at("high-P-rate-constant"), units, activated ? order - 1 : order);
    if (const Node* tsang = entry.find("Tsang")) {
        tsang->fail("the fall-off function 'Tsang' is not supported; Lindemann, Troe and SRI are");
    }
    if (entry.find("Troe") != nullptr && entry.find("SRI") != nullptr) {
        entry.fail("a reaction cannot have both Troe and SRI");
    }
    if (const Node* troe = entry.find("Troe")) {
        troe->expectKeys({"A", "T3", "T1", "T2"}, warnings);
        rate.blending = Troe{troe->at("A").number(), units.temperature(troe->at("T3")),
                             units.temperature(troe->at("T1")),
                             troe->find("T2") != nullptr ? units.temperature(troe->at("T2")) : 0};
    } else if (const Node* sri = entry.find("SRI")) {
        sri->expectKeys({"A", "B", "C", "D", "E"}, warnings);
        rate.blending =
            Sri{sri->at("A").number(), units.temperature(sri->at("B")),
                units.temperature(sri->at("C")), sri->number("D", 1), sri->number("E", 0)};
    }
    return rate;
}

Plog readPlog(const Node& entry, const Units& units, double order) {
    std::vector<std::pair<double, Arrhenius>> entries;
    for (const Node* level : entry.at("rate-constants").items()) {
        entries.emplace_back(units.pressure(level->at("P")), readArrhenius(*level, units, order));
    }
    return makePlog(std::move(entries));
}

Chebyshev readChebyshev(const Node& entry, const Units& units, double order) {
    const auto& T = entry.at("temperature-range").items();
    const auto& p = entry.at("pressure-range").items();
    const auto& rows = entry.at("data").items();
    if (T.size() != 2 || p.size() != 2 || rows.empty() || rows.size() > limits::chebyshevOrder) {
        entry.fail("a Chebyshev rate takes two temperatures, two pressures and 1 to " +
                   std::to_string(limits::chebyshevOrder) + " rows of data");
    }
    Chebyshev rate{units.temperature(*T[0]),
                   units.temperature(*T[1]),
                   units.pressure(*p[0]),
                   units.pressure(*p[1]),
                   {}};
    for (const Node* row : rows) {
        const std::size_t width = rate.coefficients.emplace_back(row->numbers()).size();
        if (width == 0 || width > limits::chebyshevOrder || width != rate.coefficients[0].size()) {
            row->fail("the rows of a Chebyshev fit must have one length, from 1 to " +
                      std::to_string(limits::chebyshevOrder));
        }
    }
    rate.coefficients[0][0] += std::log10(units.rateFactor(order));
    return rate;
}

/// Returns the factor on the rate that an efficiency of a collider written out, as in
/// H + O2 + AR, amounts to.
double readEfficiencies(const Node& entry, const Equation& equation, Reaction& reaction,
                        Builder& builder) {
    const bool isMixture = reaction.thirdBody && !equation.left.collider;
    if (isMixture) {
        reaction.thirdBody->defaultEfficiency = entry.number("default-efficiency", 1);
    }
    if (entry.number("default-efficiency", 0) < 0 ||
        (!isMixture && entry.number("default-efficiency", 0) != 0)) {
        entry.fail("default-efficiency needs a reaction with M, and must not be negative");
    }
    double factor = 1;
    if (entry.find("efficiencies") == nullptr) {
        return factor;
    }
    for (const auto& [name, value] : entry.at("efficiencies").entries()) {
        const auto species = builder.index().find(name->text());
        const auto holds = [&](const std::vector<Participant>& side) {
            return std::any_of(side.begin(), side.end(),
                               [&](const Participant& one) { return one.species == species; });
        };
        if (!species) {
            builder.warnings.add("efficiencies of undeclared species", *entry.source, name->line,
                                 quote(name->scalar) +
                                     " is not in the phase; its efficiency is skipped");
        } else if (isMixture) {
            reaction.thirdBody->efficiencies.push_back({*species, value->number()});
        } else if (equation.left.collider == species) {
            reaction.thirdBody->efficiencies = {{*species, value->number()}};
        } else if (!reaction.thirdBody && holds(reaction.reactants) && holds(reaction.products)) {
            factor *= value->number();
        } else {
            name->fail(quote(name->scalar) + " is not a collider of this reaction");
        }
    }
    return factor;
}

Reaction parseReaction(const Node& entry, const Units& units, Builder& builder) {
    const std::string& text = entry.at("equation").text();
    const Equation equation = parseEquation(text, builder.index());
    if (equation.left.photon || equation.right.photon) {
        throw UnknownSpecies("hv");
    }
    Reaction reaction = equation.reaction(text, entry.line);
    reaction.duplicate = entry.flag("duplicate");
    if (const Node* orders = entry.find("orders")) {
        for (const auto& [name, value] : orders->entries()) {
            const auto species = builder.index().find(name->text());
            if (!species) {
                throw UnknownSpecies(name->scalar);
            }
            setOrder(reaction.reactants, *species, value->number());
        }
    }

    const std::string type = entry.find("type") != nullptr ? entry.at("type").text() : "elementary";
    const bool marked = equation.left.collision == Equation::Collision::falloff;
    const bool thirdBody = equation.left.collision == Equation::Collision::thirdBody;
    const double order = totalOrder(reaction.reactants) + (thirdBody ? 1 : 0);
    const bool isPlog = type == "pressure-dependent-Arrhenius";
    const auto expectKeys = [&](std::string_view a, std::string_view b = {},
                                std::string_view c = {}, std::string_view d = {}) {
        entry.expectKeys({"equation", "type", "duplicate", "orders", "negative-orders",
                          "nonreactant-orders", "negative-A", "efficiencies", "default-efficiency",
                          "units", "id", "note", a, b, c, d},
                         builder.warnings);
    };
    if (type == "falloff" || type == "chemically-activated" || type == "Lindemann" ||
        type == "Troe" || type == "SRI") {
        if (!marked) {
            throw Fault("a fall-off reaction needs (+M) on both sides of its equation");
        }
        readEfficiencies(entry, equation, reaction, builder);
        reaction.rate =
            readFalloff(entry, units, order, type == "chemically-activated", builder.warnings);
        expectKeys("low-P-rate-constant", "high-P-rate-constant", "Troe", "SRI");
    } else if (isPlog || type == "Chebyshev") {
        if (thirdBody || entry.find("efficiencies") != nullptr) {
            throw Fault("a rate that depends on pressure alone takes no + M and no efficiencies");
        }
        reaction.thirdBody.reset(); // (+M) only says that the rate depends on pressure
        if (isPlog) {
            reaction.rate = readPlog(entry, units, order);
            expectKeys("rate-constants");
        } else {
            reaction.rate = readChebyshev(entry, units, order);
            expectKeys("temperature-range", "pressure-range", "data");
        }
    } else if (type == "elementary" || type == "Arrhenius" || type == "three-body" ||
               type == "three-body-Arrhenius") {
        if (marked) {
            throw Fault("a reaction with (+M) needs a type, such as falloff");
        }
        Arrhenius rate = readArrhenius(entry.at("rate-constant"), units, order);
        rate.A *= readEfficiencies(entry, equation, reaction, builder);
        reaction.rate = rate;
        expectKeys("rate-constant");
    } else {
        entry.at("type").fail("the reaction type " + quote(type) + " is not supported");
    }
    return reaction;
}

} // namespace

void readReaction(const Node& entry, const Units& units, bool skipUndeclared, Builder& builder) {
    const Source& source = *entry.source;
    source.at(entry.line, [&] {
        try {
            builder.addReaction(parseReaction(entry, units.within(entry), builder), source);
        } catch (const UnknownSpecies&) {
            if (!skipUndeclared) {
                throw;
            }
            builder.warnings.add("reactions left out by declared-species", source, entry.line,
                                 "left out, as the phase asks for declared-species only");
        }
    });
}

} // namespace ignis::reading::yaml
