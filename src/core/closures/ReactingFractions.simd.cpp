// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/ReactingFractions.hpp"

#include "core/support/Constants.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <limits>
#include <map>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/closures/ReactingFractions.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/Window-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {
namespace {

static_assert(StateRows::capacity % Pack::lanes == 0);

using FractionData = ReactingFractions::Data;

/// Negative mass fractions count as none.
void findSupplies(const FractionData& data, const Kinetics::States& states, const Window window,
                  double* const* supplies) {
    Pack moles = 0;
    for (std::size_t k = 0; k < data.molesPerKilogram.size(); ++k) {
        moles += window.load(states.Y[k]) * data.molesPerKilogram[k];
    }
    const Pack rho =
        window.load(states.p) / (window.load(states.T) * constants::gasConstant * moles);
    double* const* next = supplies;
    for (const FractionData::Term& term : data.terms) {
        const Pack Y = max(window.load(states.Y[term.species]), 0.0);
        (rho * Y * term.molesPerKilogram).store(*next++ + window.first);
    }
    for (const auto& [one, other] : data.minima) {
        min(Pack::load(supplies[one] + window.first), Pack::load(supplies[other] + window.first))
            .store(*next++ + window.first);
    }
}

/// Turns the net rates of progress into fractions.
void fractionKernel(const FractionData& data, const Kinetics::States& states,
                    const double* mixingTimes, double* const* supplies, double* const* rates) {
    for (std::size_t first = 0; first < states.count; first += Pack::lanes) {
        const Window window(first, states.count);
        findSupplies(data, states, window, supplies);
        const Pack mixing = window.load(mixingTimes);
        double* const* next = rates;
        for (const auto& [reactants, products] : data.sides) {
            double* const rate = *next++ + first;
            const Pack net = Pack::load(rate);
            const Pack supply = select(net < 0.0,
                                       min(Pack::load(supplies[products[0]] + first),
                                           Pack::load(supplies[products[1]] + first)),
                                       min(Pack::load(supplies[reactants[0]] + first),
                                           Pack::load(supplies[reactants[1]] + first)));
            const Pack demand = mixing * abs(net);
            select(demand > 0.0, supply / (supply + demand), 1.0).store(rate);
        }
    }
}

} // namespace
} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(fractionKernel);

namespace {

ReactingFractions::Data listSupplies(const Mechanism& mechanism) {
    using Data = ReactingFractions::Data;
    Data data;
    for (const Species& species : mechanism.species) {
        data.molesPerKilogram.push_back(1 / species.molarMass);
    }

    std::map<std::pair<std::size_t, double>, Data::Index> termOf;
    std::vector<std::vector<Data::Index>> sides;
    for (const Reaction& reaction : mechanism.reactions) {
        for (const auto* side : {&reaction.reactants, &reaction.products}) {
            sides.emplace_back();
            for (const auto& [species, coefficient, order] : *side) {
                if (coefficient <= 0) {
                    continue;
                }
                const auto [term, isNew] =
                    termOf.emplace(std::pair(species, coefficient), data.terms.size());
                if (isNew) {
                    data.terms.push_back({static_cast<Data::Index>(species),
                                          data.molesPerKilogram[species] / coefficient});
                }
                sides.back().push_back(term->second);
            }
        }
    }

    // A side that consumes nothing takes the row after all others, which holds no limit.
    std::size_t rows = data.terms.size();
    for (const std::vector<Data::Index>& side : sides) {
        rows += std::max<std::size_t>(side.size(), 2) - 2;
    }
    const auto unlimited = static_cast<Data::Index>(rows);
    data.sides.resize(mechanism.reactions.size());
    for (std::size_t s = 0; s < sides.size(); ++s) {
        Data::Pair& pair = data.sides[s / 2][s % 2] = {unlimited, unlimited};
        for (std::size_t i = 0; i < sides[s].size(); ++i) {
            if (i >= 2) {
                data.minima.push_back(pair);
                pair[0] = static_cast<Data::Index>(data.terms.size() + data.minima.size() - 1);
            }
            pair[i == 0 ? 0 : 1] = sides[s][i];
        }
    }
    return data;
}

} // namespace

ReactingFractions::ReactingFractions(const Mechanism& mechanism)
    : kinetics_(mechanism), data_(listSupplies(mechanism)),
      supplies_(data_.terms.size() + data_.minima.size() + 1),
      fractions_(mechanism.reactions.size()) {
    std::fill_n(supplies_[supplies_.size() - 1], StateRows::capacity,
                std::numeric_limits<double>::max());
}

const StateRows& ReactingFractions::compute(const Kinetics::States& states,
                                            const double* mixingTimes) {
    const FloatingPointScope scope;
    kinetics_.progressRates(states, Kinetics::Direction::net, fractions_.rows());
    HWY_DYNAMIC_DISPATCH(fractionKernel)
    (data_, states, mixingTimes, supplies_.rows(), fractions_.rows());
    return fractions_;
}

} // namespace ignis
#endif
