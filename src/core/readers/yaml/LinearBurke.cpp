// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/support/Text.hpp"
#include "core/readers/yaml/RateEntry.hpp"

namespace ignis::reading::yaml {
namespace {

/// Nothing if the collider has only an efficiency.
std::optional<Rate> readColliderRate(const Node& collider, const Units& units, double order,
                                     Warnings& warnings) {
    const auto expectKeys = [&](std::string_view a = {}, std::string_view b = {},
                                std::string_view c = {}, std::string_view d = {}) {
        collider.expectKeys({"name", "type", "efficiency", "eig0", "units", "note", a, b, c, d},
                            warnings);
    };
    const Node* type = collider.find("type");
    if (type == nullptr) {
        expectKeys();
        return std::nullopt;
    }
    if (type->text() == "falloff") {
        expectKeys("low-P-rate-constant", "high-P-rate-constant", "Troe", "SRI");
        return readFalloff(collider, units, order, false, warnings);
    }
    if (type->text() == "pressure-dependent-Arrhenius") {
        expectKeys("rate-constants");
        return readPlog(collider, units, order);
    }
    if (type->text() != "Chebyshev") {
        type->fail("a collider's type is falloff, pressure-dependent-Arrhenius or Chebyshev, not " +
                   quote(type->text()));
    }
    expectKeys("temperature-range", "pressure-range", "data");
    return readChebyshev(collider, units, order);
}

/// An efficiency, or an eigenvalue eig0. Only their ratios matter, so A takes no unit.
Arrhenius readStrength(const Node& node, const Units& units) {
    if (node.at("A").number() < 0) {
        node.fail("a collider's efficiency or eig0 must not have a negative A");
    }
    return {node.at("A").number(), node.at("b").number(),
            units.within(node).activationTemperature(node.at("Ea"))};
}

/// That of M, which the others are relative to.
Arrhenius readReferenceStrength(const Node& mixture, const Units& units) {
    if (const Node* given = mixture.find("efficiency")) {
        const auto [A, b, Ta] = readStrength(*given, units);
        if (A != 1 || b != 0 || Ta != 0) {
            given->fail("the efficiency of M is 1 by definition. Leave it out");
        }
    }
    const Node* eigenvalue = mixture.find("eig0");
    const Arrhenius strength = eigenvalue ? readStrength(*eigenvalue, units) : Arrhenius{1, 0, 0};
    if (strength.A == 0) {
        mixture.fail("eig0 of M needs a positive A");
    }
    return strength;
}

} // namespace

void readLinearBurke(const Node& entry, const Units& units, double order, Reaction& reaction,
                     Builder& builder) {
    const auto& colliders = entry.at("colliders").items();
    if (colliders.empty() || colliders[0]->at("name").text() != "M") {
        entry.at("colliders").fail("the first collider must be named M");
    }
    const Node& mixture = *colliders[0];
    const auto rate = readColliderRate(mixture, units.within(mixture), order, builder.warnings);
    if (!rate) {
        mixture.fail("M needs a type: falloff, pressure-dependent-Arrhenius or Chebyshev");
    }
    const Arrhenius reference = readReferenceStrength(mixture, units.within(mixture));
    const bool byEigenvalue = mixture.find("eig0") != nullptr;

    MixtureRule rule{MixtureRule::Kind::reducedPressure};
    for (std::size_t i = 1; i < colliders.size(); ++i) {
        const Node& collider = *colliders[i];
        if (collider.find(byEigenvalue ? "efficiency" : "eig0") != nullptr) {
            collider.fail("give eig0 for M and every other collider, or give only efficiencies");
        }
        const Units own = units.within(collider);
        const Arrhenius strength =
            readStrength(collider.at(byEigenvalue ? "eig0" : "efficiency"), own);
        const std::string& name = collider.at("name").text();
        if (const auto species = builder.index().find(name)) {
            rule.baths.push_back(
                {*species,
                 readColliderRate(collider, own, order, builder.warnings),
                 {strength.A / reference.A, strength.b - reference.b, strength.Ta - reference.Ta}});
        } else {
            builder.warnings.add("bath gases that are not declared", *entry.source, collider.line,
                                 quote(name) + " is not in the phase; this collider is skipped");
        }
    }
    reaction.rate = *rate;
    reaction.thirdBody =
        std::holds_alternative<Falloff>(*rate) ? std::optional(ThirdBody{}) : std::nullopt;
    reaction.mixtureRule = std::move(rule);
}

} // namespace ignis::reading::yaml
