// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/kinetics/KineticsTable.hpp"

#include "core/thermo/Nasa.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

namespace ignis {

namespace {

using Slot = KineticsTable::Index;
using Side = std::vector<Participant>;

struct Step {
    const Side* reactants;
    const Side* products;
    RateTable::Constant constant;
    Slot reaction;
    bool reversible;
    bool backward;
};

bool isSmallWhole(double x) {
    return x >= 1 && x <= KineticsTable::maxMolecules && x == std::round(x);
}

/// A species for each molecule, or nothing unless the side is elementary.
std::vector<Slot> molecules(const Side& side, bool inRate) {
    std::vector<Slot> list;
    for (const auto& [species, coefficient, order] : side) {
        if (!isSmallWhole(coefficient) || (inRate && order != coefficient)) {
            return {};
        }
        list.insert(list.end(), static_cast<std::size_t>(coefficient), species);
    }
    return list.size() <= KineticsTable::maxMolecules ? list : std::vector<Slot>{};
}

/// Whether 1/Kc can be a product of one exponential for each molecule, taken a product and a
/// reactant at a time as the kernel does, without leaving the range of a double.
bool factorsFit(const Mechanism& mechanism, const std::vector<Slot>& reactants,
                const std::vector<Slot>& products) {
    // Short of 709, to leave room for concentrations and for the standard one.
    constexpr double limit = 600;
    for (const double T : {KineticsTable::coldest, 6000.0}) {
        const auto gibbs = [&](const std::vector<Slot>& side, std::size_t i) {
            if (i >= side.size()) {
                return 0.0;
            }
            const NasaCoefficients& a = mechanism.species[side[i]].thermo.at(T);
            return nasa::enthalpy(a, T) - nasa::entropy(a, T);
        };
        double sum = 0;
        for (std::size_t i = 0; i < KineticsTable::maxMolecules; ++i) {
            const double product = gibbs(products, i);
            const double reactant = gibbs(reactants, i);
            sum += product - reactant;
            for (const double exponent : {product, reactant, product - reactant, sum}) {
                if (std::abs(exponent) > limit) {
                    return false;
                }
            }
        }
    }
    return true;
}

KineticsTable::Stoichiometry netChange(const Step& step) {
    std::map<Slot, double> net;
    for (const Participant& reactant : *step.reactants) {
        net[reactant.species] -= reactant.coefficient;
    }
    for (const Participant& product : *step.products) {
        net[product.species] += product.coefficient;
    }
    KineticsTable::Stoichiometry change;
    std::copy_if(net.begin(), net.end(), std::back_inserter(change),
                 [](const auto& entry) { return entry.second != 0; });
    return change;
}

std::vector<KineticsTable::Power> powers(const Side& side) {
    std::vector<KineticsTable::Power> list;
    for (const auto& [species, coefficient, order] : side) {
        const auto k = static_cast<Slot>(species);
        if (isSmallWhole(order)) {
            list.insert(list.end(), static_cast<std::size_t>(order), {k, 1, false});
        } else if (order != 0 || coefficient != 0) {
            // The power of a consumed species continues through zero, which pulls it back.
            list.push_back({k, order, coefficient == 0});
        }
    }
    return list;
}

std::vector<Step> listSteps(const Mechanism& mechanism, RateTable& rates) {
    std::vector<Step> steps;
    for (Slot j = 0; j < mechanism.reactions.size(); ++j) {
        const Reaction& r = mechanism.reactions[j];
        steps.push_back({&r.reactants, &r.products, rates.addForward(r), j,
                         r.reversible && !r.reverseRate, false});
        if (r.reversible && r.reverseRate) {
            steps.push_back({&r.products, &r.reactants, rates.add(*r.reverseRate, r.thirdBody), j,
                             false, true});
        }
    }
    const auto isOff = [](const Step& step) { return step.constant.term.factor == 0; };
    steps.erase(std::remove_if(steps.begin(), steps.end(), isOff), steps.end());
    return steps;
}

/// Sorts the steps by their rarest species, then by their next rarest. Neighbours then add to the
/// same few rows and columns of the Jacobian, which stay in the first-level cache.
void sortByRareSpecies(std::vector<Step>& steps, std::size_t speciesCount) {
    std::vector<std::size_t> uses(speciesCount);
    for (const Step& step : steps) {
        for (const auto& change : netChange(step)) {
            ++uses[change.first];
        }
    }
    std::multimap<std::set<std::pair<std::size_t, Slot>>, Step> sorted;
    for (Step& step : steps) {
        std::set<std::pair<std::size_t, Slot>> rarity;
        for (const auto& change : netChange(step)) {
            rarity.emplace(uses[change.first], change.first);
        }
        sorted.emplace(std::move(rarity), std::move(step));
    }
    std::transform(sorted.begin(), sorted.end(), steps.begin(),
                   [](auto& entry) { return std::move(entry.second); });
}

} // namespace

KineticsTable::KineticsTable(const Mechanism& mechanism)
    : speciesCount(mechanism.species.size()), reactionCount(mechanism.reactions.size()),
      standardState(mechanism), rates(mechanism.reactions) {
    // Entries are numbered as they are met, and sorted at the end.
    std::map<std::pair<Slot, Slot>, Slot> numbers;
    const auto target = [&numbers](Slot row, Slot column) {
        return numbers.try_emplace({row, column}, static_cast<Slot>(numbers.size())).first->second;
    };
    const auto number = [&](const Step& step) {
        for (const RateTable::Dependence& dependence : step.constant.dependences) {
            Collision collision{stepCount, dependence, netChange(step), {}};
            for (const auto& excess : rates.colliders[dependence.collider].excess) {
                for (const auto& change : collision.change) {
                    collision.targets.push_back(target(change.first, excess.first));
                }
            }
            collisions.push_back(std::move(collision));
        }
        return stepCount++;
    };

    std::vector<Step> steps = listSteps(mechanism, rates);
    sortByRareSpecies(steps, speciesCount);
    std::map<std::tuple<int, int, bool, bool>, std::vector<std::pair<const Step*, Elementary>>>
        byShape;
    for (const Step& step : steps) {
        const std::vector<Slot> left = molecules(*step.reactants, true);
        const std::vector<Slot> right = molecules(*step.products, step.reversible);
        const double reverseFactor = mechanism.reactions[step.reaction].reverseFactor;
        if (!left.empty() && !right.empty() &&
            (!step.reversible || (reverseFactor == 1 && factorsFit(mechanism, left, right)))) {
            Elementary entry{step.constant.term.factor, step.constant.term.slot, step.reaction, {}};
            std::copy(right.begin(), right.end(),
                      std::copy(left.begin(), left.end(), entry.species.begin()));
            byShape[{left.size(), right.size(), step.reversible, step.backward}].emplace_back(
                &step, entry);
            continue;
        }

        General general{step.constant.term,
                        number(step),
                        step.reaction,
                        step.reversible,
                        step.backward,
                        powers(*step.reactants),
                        {},
                        netChange(step),
                        {}};
        if (step.reversible) {
            general.reverse = powers(*step.products);
            general.logReverseFactor = std::log(reverseFactor);
        }
        for (const auto* side : {&general.forward, &general.reverse}) {
            maxPowers = std::max(maxPowers, side->size());
            for (const Power& power : *side) {
                for (const auto& change : general.change) {
                    general.targets.push_back(target(change.first, power.species));
                }
            }
        }
        generals.push_back(std::move(general));
    }

    for (const auto& [key, members] : byShape) {
        const auto [reactants, products, reversible, backward] = key;
        Shape shape{reactants, products, reversible, backward, stepCount, {}, {}};
        for (const auto& [step, entry] : members) {
            number(*step);
            shape.steps.push_back(entry);
            for (int column = 0; column < reactants + (reversible ? products : 0); ++column) {
                for (int row = 0; row < reactants + products; ++row) {
                    shape.targets.push_back(target(entry.species[row], entry.species[column]));
                }
            }
        }
        shapes.push_back(std::move(shape));
    }

    std::vector<Slot> sorted(numbers.size());
    for (const auto& [position, met] : numbers) {
        sorted[met] = entries.size();
        entries.push_back({position.first, position.second});
    }
    relocate(sorted);
}

void KineticsTable::levelSelfInhibition() {
    for (General& step : generals) {
        for (const auto& [species, coefficient] : step.change) {
            for (Power& power : coefficient > 0 ? step.forward : step.reverse) {
                if (power.species == species && power.order < 0 && power.clipped) {
                    power.levelled = true;
                }
            }
        }
    }
}

void KineticsTable::relocate(const std::vector<Slot>& places) {
    const auto move = [&places](auto& owners) {
        for (auto& owner : owners) {
            for (Slot& target : owner.targets) {
                target = places[target];
            }
        }
    };
    move(shapes);
    move(generals);
    move(collisions);
}

} // namespace ignis
