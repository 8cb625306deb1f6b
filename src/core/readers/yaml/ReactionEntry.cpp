// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/common/Equation.hpp"
#include "core/support/Text.hpp"
#include "core/readers/yaml/RateEntry.hpp"
#include "core/readers/yaml/Yaml.hpp"

#include <algorithm>

namespace ignis::reading::yaml {
namespace {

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

void readOrders(const Node& orders, const Units& units, Reaction& reaction, Builder& builder) {
    for (const auto& [name, value] : orders.entries()) {
        const auto species = builder.index().find(name->text());
        if (!species) {
            throw UnknownSpecies(name->scalar);
        }
        setOrder(reaction.reactants, *species, value->number());
    }
    if (reaction.reversible && !ordersKeepEquilibrium(reaction)) {
        reaction.reverseFactor = reverseFactor(reaction, units.rateFactor(2) / units.rateFactor(1));
        builder.warnings.add("reversible reactions with orders", *orders.source, orders.line,
                             "with orders, which Cantera refuses here, this reversible reaction "
                             "misses its equilibrium. Its reverse rate constant is k/Kc in the "
                             "file's units of length and quantity");
    }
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
        readOrders(*orders, units, reaction, builder);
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
    } else if (type == "linear-Burke") {
        if (thirdBody || equation.left.collider || entry.find("efficiencies") != nullptr ||
            entry.find("default-efficiency") != nullptr) {
            throw Fault("a linear-Burke reaction takes (+M) or no third body, and has its "
                        "efficiencies under 'colliders'");
        }
        readLinearBurke(entry, units, order, reaction, builder);
        expectKeys("colliders");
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
