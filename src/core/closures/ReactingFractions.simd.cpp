// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/ReactingFractions.hpp"

#include "core/support/Constants.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/closures/ReactingFractions.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/Window-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {
namespace {

static_assert(StateRows::capacity % Pack::lanes == 0);

/// Negative mass fractions count as none.
void findConcentrations(const ReactingFractions::Data& data, const Kinetics::States& states,
                        const Window window) {
    const std::size_t n = data.molesPerKilogram.size();
    Pack moles = 0;
    for (std::size_t k = 0; k < n; ++k) {
        moles += window.load(states.Y[k]) * data.molesPerKilogram[k];
    }
    const Pack rho =
        window.load(states.p) / (window.load(states.T) * constants::gasConstant * moles);
    for (std::size_t k = 0; k < n; ++k) {
        const Pack c = rho * max(window.load(states.Y[k]), 0.0) * data.molesPerKilogram[k];
        c.store(data.concentrations[k] + window.first);
    }
}

void fractionKernel(const ReactingFractions::Data& data, const Kinetics::States& states,
                    const double* mixingTimes) {
    const ReactingFractions::Term* const terms = data.terms.data();
    const std::size_t* const sides = data.sides.data();
    double* const* const c = data.concentrations.rows();
    for (std::size_t first = 0; first < states.count; first += Pack::lanes) {
        const Window window(first, states.count);
        findConcentrations(data, states, window);
        const Pack mixing = window.load(mixingTimes);
        for (std::size_t j = 0, reactions = data.fractions.size(); j < reactions; ++j) {
            Pack supplies[2];
            for (const std::size_t side : {0, 1}) {
                Pack least = std::numeric_limits<double>::max();
                for (std::size_t i = sides[2 * j + side]; i < sides[2 * j + side + 1]; ++i) {
                    least = min(least, Pack::load(c[terms[i].species] + first) *
                                           terms[i].inverseCoefficient);
                }
                supplies[side] = least;
            }
            const Pack net =
                Pack::load(data.forward[j] + first) - Pack::load(data.reverse[j] + first);
            const Pack supply = select(net < 0.0, supplies[1], supplies[0]);
            const Pack demand = mixing * abs(net);
            select(demand > 0.0, supply / (supply + demand), 1.0).store(data.fractions[j] + first);
        }
    }
}

} // namespace
} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(fractionKernel);

ReactingFractions::ReactingFractions(const Mechanism& mechanism)
    : kinetics_(mechanism), data_{{},
                                  {},
                                  {0},
                                  StateRows(mechanism.species.size()),
                                  StateRows(mechanism.reactions.size()),
                                  StateRows(mechanism.reactions.size()),
                                  StateRows(mechanism.reactions.size())} {
    for (const Species& species : mechanism.species) {
        data_.molesPerKilogram.push_back(1 / species.molarMass);
    }
    for (const Reaction& reaction : mechanism.reactions) {
        for (const auto* side : {&reaction.reactants, &reaction.products}) {
            for (const Participant& participant : *side) {
                if (participant.coefficient > 0) {
                    data_.terms.push_back({participant.species, 1 / participant.coefficient});
                }
            }
            data_.sides.push_back(data_.terms.size());
        }
    }
}

const StateRows& ReactingFractions::compute(const Kinetics::States& states,
                                            const double* mixingTimes) {
    const FloatingPointScope scope;
    kinetics_.progressRates(states, data_.forward.rows(), data_.reverse.rows());
    HWY_DYNAMIC_DISPATCH(fractionKernel)(data_, states, mixingTimes);
    return data_.fractions;
}

} // namespace ignis
#endif
