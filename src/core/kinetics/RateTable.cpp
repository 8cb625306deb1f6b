// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/kinetics/RateTable.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {

RateTable::RateTable(const std::vector<Reaction>& reactions) {
    const auto collect = [this](const Rate& rate) {
        if (const auto* arrhenius = std::get_if<Arrhenius>(&rate)) {
            exponential(*arrhenius);
        } else if (const auto* falloff = std::get_if<Falloff>(&rate)) {
            describe(*falloff);
        }
    };
    for (const Reaction& reaction : reactions) {
        collect(reaction.rate);
        if (reaction.reverseRate) {
            collect(*reaction.reverseRate);
        }
    }
    slotCount = exponentials.size();
}

RateTable::Constant RateTable::add(const Rate& rate, const std::optional<ThirdBody>& thirdBody) {
    if (const auto* falloff = std::get_if<Falloff>(&rate)) {
        FalloffRate entry = describe(*falloff);
        entry.slot = slotCount++;
        entry.dependence = {collider(thirdBody.value_or(ThirdBody{})), slopeCount++};
        falloffs.push_back(entry);
        return {{1, entry.slot}, {entry.dependence}};
    }

    Constant constant;
    if (const auto* arrhenius = std::get_if<Arrhenius>(&rate)) {
        constant.term = exponential(*arrhenius);
    } else if (const auto* landauTeller = std::get_if<LandauTeller>(&rate)) {
        constant.term = {landauTeller->arrhenius.A, slotCount++};
        landauTellers.push_back({constant.term.slot, *landauTeller});
    } else if (const auto* plog = std::get_if<Plog>(&rate)) {
        constant = addPlog(*plog);
    } else {
        constant = {{1, slotCount++}, {{mixture, slopeCount++}}};
        chebyshevs.push_back(
            {constant.term.slot, constant.dependences[0].slope, std::get<Chebyshev>(rate)});
    }

    if (thirdBody) {
        const Dependence dependence{collider(*thirdBody), slopeCount++};
        thirdBodies.push_back({slotCount, constant.term.slot, dependence, constant.dependences});
        constant.term.slot = slotCount++;
        constant.dependences.push_back(dependence);
    }
    return constant;
}

RateTable::Term RateTable::exponential(double factor, const Exponential& exponents) {
    if (factor == 0) {
        return {};
    }
    const auto [entry, isNew] = exponentialSlots_.try_emplace(
        {exponents.b, exponents.Ta, exponents.linear}, static_cast<Index>(exponentials.size()));
    if (isNew) {
        exponentials.push_back(exponents);
    }
    return {factor, entry->second};
}

/// factor exp(-T/temperature). Authors switch a term off or on with values such as 1e-30 and 1e30.
RateTable::Term RateTable::decay(double factor, double temperature) {
    if (std::abs(temperature) < 1e-10) {
        return {};
    }
    return exponential(factor, {0, 0, std::abs(temperature) > 1e19 ? 0 : -1 / temperature});
}

RateTable::Index RateTable::collider(const ThirdBody& thirdBody) {
    Collider entry{thirdBody.defaultEfficiency, {}};
    for (const auto& [species, efficiency] : thirdBody.efficiencies) {
        if (efficiency != entry.defaultEfficiency) {
            entry.excess.emplace_back(species, efficiency - entry.defaultEfficiency);
        }
    }
    std::sort(entry.excess.begin(), entry.excess.end());
    const auto [known, isNew] = colliderIndices_.try_emplace(
        {entry.defaultEfficiency, entry.excess}, static_cast<Index>(colliders.size()));
    if (isNew) {
        colliders.push_back(entry);
    }
    return known->second;
}

RateTable::FalloffRate RateTable::describe(const Falloff& rate) {
    FalloffRate entry;
    entry.low = exponential(rate.low);
    entry.high = exponential(rate.high);
    entry.lowExponents = {rate.low.b, rate.low.Ta, 0};
    entry.highExponents = {rate.high.b, rate.high.Ta, 0};
    entry.activated = rate.chemicallyActivated;
    if (const auto* troe = std::get_if<Troe>(&rate.blending)) {
        entry.form = FalloffRate::Form::troe;
        const bool hasLastTerm = troe->T2 != 0 && troe->T2 < 1e10;
        entry.centre = {decay(1 - troe->a, troe->T3), decay(troe->a, troe->T1),
                        exponential(hasLastTerm ? 1 : 0, {0, troe->T2, 0})};
    } else if (const auto* sri = std::get_if<Sri>(&rate.blending)) {
        entry.form = FalloffRate::Form::sri;
        entry.centre = {exponential(sri->a, {0, sri->b, 0}), decay(1, sri->c), Term{}};
        entry.sriLogD = std::log(std::max(sri->d, 1e-300));
        entry.sriE = sri->e;
    }
    return entry;
}

RateTable::Constant RateTable::addPlog(const Plog& rate) {
    // A rate that is negative throughout, as the second of two duplicates may be, has no logarithm.
    bool anyPositive = false;
    for (const Plog::Level& level : rate.levels) {
        for (const Arrhenius& term : level.terms) {
            anyPositive = anyPositive || term.A > 0;
        }
    }
    const double sign = anyPositive ? 1 : -1;

    PlogRate entry{slotCount++, slopeCount++, {}};
    for (const Plog::Level& given : rate.levels) {
        PlogRate::Level level{-HUGE_VAL, std::log(given.pressure), HUGE_VAL, 0, 0, given.terms};
        for (Arrhenius& term : level.terms) {
            term.A *= sign;
        }
        level.single = level.terms.size() == 1 && level.terms[0].A > 0;
        level.logA = level.single ? std::log(level.terms[0].A) : 0;
        if (!entry.levels.empty()) {
            PlogRate::Level& below = entry.levels.back();
            below.logAbove = level.logPressure;
            level.logBelow = below.logPressure;
            level.rise = 1 / (level.logPressure - below.logPressure);
            below.fall = -level.rise;
        }
        entry.levels.push_back(level);
    }
    plogs.push_back(entry);
    return {{sign, entry.slot}, {{mixture, entry.slope}}};
}

} // namespace ignis
