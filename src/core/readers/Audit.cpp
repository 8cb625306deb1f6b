// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/Audit.hpp"

#include "core/support/Text.hpp"
#include "core/thermo/Nasa.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace ignis {
namespace {

using SideKey = std::vector<std::pair<std::size_t, double>>;

SideKey sideKey(const std::vector<Participant>& side) {
    SideKey key;
    for (const Participant& entry : side) {
        if (entry.coefficient != 0) {
            key.emplace_back(entry.species, entry.coefficient);
        }
    }
    std::sort(key.begin(), key.end());
    return key;
}

/// Whether some species is a collider in both reactions, or neither has a third body.
bool shareColliders(const Reaction& a, const Reaction& b, std::size_t speciesCount) {
    if (!a.thirdBody || !b.thirdBody) {
        return !a.thirdBody && !b.thirdBody;
    }
    if (a.rate.index() != b.rate.index()) {
        return false;
    }
    std::map<std::size_t, std::pair<double, double>> listed;
    const std::pair defaults(a.thirdBody->defaultEfficiency, b.thirdBody->defaultEfficiency);
    for (const auto& entry : a.thirdBody->efficiencies) {
        listed.emplace(entry.species, defaults).first->second.first = entry.value;
    }
    for (const auto& entry : b.thirdBody->efficiencies) {
        listed.emplace(entry.species, defaults).first->second.second = entry.value;
    }
    const auto both = [](const std::pair<double, double>& e) {
        return e.first > 0 && e.second > 0;
    };
    return (listed.size() < speciesCount && both(defaults)) ||
           std::any_of(listed.begin(), listed.end(), [&](const auto& e) { return both(e.second); });
}

std::string aboutReaction(const std::string& file, const Reaction& reaction,
                          const std::string& cause) {
    return file + ":" + std::to_string(reaction.line) + ": " + cause + "\n    " +
           reading::printable(reaction.equation);
}

void auditDuplicates(const Mechanism& mechanism, const std::string& file,
                     std::vector<std::string>& warnings) {
    // Bounds the work on a file that repeats one reaction without end.
    constexpr std::size_t mostCompared = 50;
    struct Member {
        std::size_t reaction;
        bool flipped;
    };
    std::map<std::pair<SideKey, SideKey>, std::vector<Member>> groups;
    std::vector<bool> paired(mechanism.reactions.size());
    for (std::size_t r = 0; r < mechanism.reactions.size(); ++r) {
        const Reaction& reaction = mechanism.reactions[r];
        std::pair key(sideKey(reaction.reactants), sideKey(reaction.products));
        const bool flipped = key.second < key.first;
        if (flipped) {
            std::swap(key.first, key.second);
        }
        std::vector<Member>& group = groups[key];
        bool reported = false;
        for (const Member& member : group) {
            const Reaction& other = mechanism.reactions[member.reaction];
            if (member.flipped != flipped && !reaction.reversible && !other.reversible) {
                continue;
            }
            paired[r] = paired[member.reaction] = true;
            if (!reported && !(reaction.duplicate && other.duplicate) &&
                shareColliders(reaction, other, mechanism.species.size())) {
                reported = true;
                warnings.push_back(
                    aboutReaction(file, reaction,
                                  "an undeclared duplicate of the reaction at line " +
                                      std::to_string(other.line) + "; their rates are added"));
            }
        }
        if (group.size() < mostCompared) {
            group.push_back({r, flipped});
        }
    }
    for (std::size_t r = 0; r < paired.size(); ++r) {
        if (mechanism.reactions[r].duplicate && !paired[r]) {
            warnings.push_back(
                aboutReaction(file, mechanism.reactions[r],
                              "declared a duplicate, but no other reaction matches"));
        }
    }
}

void auditThermo(const Species& species, std::vector<std::string>& warnings) {
    // Relative to cp/R. A jump in h/RT of this size moves the temperature by 0.1%.
    constexpr double heatCapacityJump = 0.01;
    constexpr double energyJump = 0.001;
    const ThermoFit& fit = species.thermo;
    for (std::size_t i = 1; i < fit.ranges.size(); ++i) {
        const double T = fit.bounds[i];
        const double scale = std::abs(nasa::heatCapacity(fit.ranges[i - 1], T));
        std::string jumps;
        const auto compare = [&](const char* name, auto property, double tolerance) {
            const double below = property(fit.ranges[i - 1], T);
            const double above = property(fit.ranges[i], T);
            if (!(std::abs(above - below) <= tolerance * scale)) {
                jumps += std::string(jumps.empty() ? "" : ", ") + name + " from " +
                         reading::brief(below) + " to " + reading::brief(above);
            }
        };
        compare("cp/R", nasa::heatCapacity, heatCapacityJump);
        compare("h/RT", nasa::enthalpy, energyJump);
        compare("s/R", nasa::entropy, energyJump);
        if (!jumps.empty()) {
            warnings.push_back("the thermo fits of " + reading::quote(species.name) + " jump at " +
                               reading::brief(T) + " K: " + jumps);
        }
    }
}

} // namespace

std::string noReactionsMessage(const std::string& file) {
    return file + ": the mechanism has no reactions, so nothing can burn. Reduced mechanisms, such "
                  "as Lu's, list only their species and keep their rates in a Fortran routine "
                  "(CKWYP), which ignisFoam cannot use. Take the skeletal or detailed version, "
                  "which lists its reactions";
}

std::vector<std::string> audit(const Mechanism& mechanism, const std::string& file) {
    std::vector<std::string> warnings;
    if (mechanism.reactions.empty()) {
        warnings.push_back(noReactionsMessage(file));
    }
    auditDuplicates(mechanism, file, warnings);
    for (const Species& species : mechanism.species) {
        auditThermo(species, warnings);
    }
    return warnings;
}

} // namespace ignis
