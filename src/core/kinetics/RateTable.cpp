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
        if (reaction.mixtureRule) {
            for (const MixtureRule::Bath& bath : reaction.mixtureRule->baths) {
                exponential(bath.efficiency);
                collect(bath.rate.value_or(Arrhenius{}));
            }
        }
    }
    slotCount = exponentials.size();

    const auto isModerate = [](const Exponential& e) {
        constexpr double limit = 700; // exp() overflows at 709
        return e.linear == 0 && std::abs(e.b) * logHottest + std::abs(e.Ta) / coldest < limit;
    };
    moderateCount = std::stable_partition(exponentials.begin(), exponentials.end(), isModerate) -
                    exponentials.begin();
    for (Index slot = 0; slot < slotCount; ++slot) {
        const Exponential& e = exponentials[slot];
        exponentialSlots_[{e.b, e.Ta, e.linear}] = slot;
    }
}

/// A rate that takes its [M], or its pressure, from this collider.
RateTable::Constant RateTable::addAt(const Rate& rate, Index collider) {
    if (const auto* arrhenius = std::get_if<Arrhenius>(&rate)) {
        return {exponential(*arrhenius), {}};
    }
    if (const auto* plog = std::get_if<Plog>(&rate)) {
        return addPlog(*plog, collider);
    }
    const Index slot = slotCount++;
    if (const auto* landauTeller = std::get_if<LandauTeller>(&rate)) {
        landauTellers.push_back({slot, *landauTeller});
        return {{landauTeller->arrhenius.A, slot}, {}};
    }
    const Dependence dependence{collider, slopeCount++};
    if (const auto* falloff = std::get_if<Falloff>(&rate)) {
        FalloffRate& entry = falloffs.emplace_back(describe(*falloff));
        entry.slot = slot;
        entry.dependence = dependence;
    } else {
        chebyshevs.push_back({slot, dependence, std::get<Chebyshev>(rate)});
    }
    return {{1, slot}, {dependence}};
}

RateTable::Constant RateTable::add(const Rate& rate, const std::optional<ThirdBody>& thirdBody) {
    if (std::holds_alternative<Falloff>(rate)) {
        return addAt(rate, collider(thirdBody.value_or(ThirdBody{})));
    }
    Constant constant = addAt(rate, mixture);
    if (thirdBody) {
        const Dependence dependence{collider(*thirdBody), slopeCount++};
        thirdBodies.push_back({slotCount, constant.term.slot, dependence, constant.dependences});
        constant.term.slot = slotCount++;
        constant.dependences.push_back(dependence);
    }
    return constant;
}

RateTable::Constant RateTable::addForward(const Reaction& reaction) {
    if (!reaction.mixtureRule) {
        return add(reaction.rate, reaction.thirdBody);
    }
    MixedRate entry;
    entry.slot = slotCount++;
    entry.slope = slopeCount++;
    entry.reducedPressure = reaction.mixtureRule->kind == MixtureRule::Kind::reducedPressure;
    Constant result{{1, entry.slot}, {{mixture, entry.slope}}};
    const auto addPart = [&](const Rate& rate, Index& ownCollider) {
        if (entry.reducedPressure) {
            ownCollider = colliders.size();
            colliders.emplace_back();
            return addAt(rate, ownCollider);
        }
        Constant part = add(rate, reaction.thirdBody);
        result.dependences.insert(result.dependences.end(), part.dependences.begin(),
                                  part.dependences.end());
        return part;
    };

    entry.rest = addPart(reaction.rate, entry.collider);
    for (const MixtureRule::Bath& given : reaction.mixtureRule->baths) {
        MixedRate::Bath& bath = entry.baths.emplace_back();
        bath.species = given.species;
        bath.slope = slopeCount++;
        if (entry.reducedPressure) {
            bath.efficiency = exponential(given.efficiency);
        }
        if (given.rate && bath.efficiency.factor != 0) {
            bath.own = addPart(*given.rate, bath.collider);
        }
        result.dependences.push_back({collider({0, {{given.species, 1}}}), bath.slope});
    }
    mixedRates.push_back(std::move(entry));
    return result;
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

RateTable::Constant RateTable::addPlog(const Plog& rate, Index collider) {
    // A rate that is negative throughout, as the second of two duplicates may be, has no logarithm.
    bool anyPositive = false;
    for (const Plog::Level& level : rate.levels) {
        for (const Arrhenius& term : level.terms) {
            anyPositive = anyPositive || term.A > 0;
        }
    }
    const double sign = anyPositive ? 1 : -1;

    PlogRate entry{slotCount++, {collider, slopeCount++}, {}};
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
    return {{sign, entry.slot}, {entry.dependence}};
}

} // namespace ignis
