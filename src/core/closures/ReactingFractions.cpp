// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/ReactingFractions.hpp"

#include "core/support/Constants.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ignis {

double mixingTime(double Cmix, double nuEff, double k, double epsilon) {
    // Turbulence models bound k at 1e-15 m²/s² rather than 0, and τ* grows as k and ε fall.
    constexpr double quiescent = 1e-12;
    constexpr double leastDissipation = 1e-100; // keeps the quotients finite
    if (k <= quiescent || epsilon <= leastDissipation || nuEff <= 0) {
        return 0;
    }
    return Cmix * std::sqrt(std::sqrt(nuEff / epsilon) * k / epsilon);
}

double flameSpeedFraction(double nu, double Su, double mixingTime) {
    return mixingTime > 0 ? nu / (nu + mixingTime * Su * Su) : 1;
}

ReactingFractions::ReactingFractions(const Mechanism& mechanism)
    : kinetics_(mechanism), sides_{0}, concentrations_(mechanism.species.size()),
      forward_(mechanism.reactions.size()), reverse_(mechanism.reactions.size()) {
    for (const Species& species : mechanism.species) {
        inverseMolarMasses_.push_back(1 / species.molarMass);
    }
    for (const Reaction& reaction : mechanism.reactions) {
        for (const auto* side : {&reaction.reactants, &reaction.products}) {
            for (const Participant& participant : *side) {
                if (participant.coefficient > 0) {
                    terms_.push_back({participant.species, 1 / participant.coefficient});
                }
            }
            sides_.push_back(terms_.size());
        }
    }
}

void ReactingFractions::compute(double T, double p, const double* Y, double mixingTime,
                                std::vector<double>& fractions) {
    kinetics_.progressRates(T, p, Y, forward_.data(), reverse_.data());

    double moles = 0;
    for (std::size_t k = 0; k < concentrations_.size(); ++k) {
        moles += Y[k] * inverseMolarMasses_[k];
    }
    const double density = p / (constants::gasConstant * T * moles);
    for (std::size_t k = 0; k < concentrations_.size(); ++k) {
        concentrations_[k] = density * std::max(Y[k], 0.0) * inverseMolarMasses_[k];
    }

    fractions.resize(forward_.size());
    for (std::size_t j = 0; j < forward_.size(); ++j) {
        const double net = forward_[j] - reverse_[j];
        const std::size_t side = 2 * j + (net < 0 ? 1 : 0);
        double supply = std::numeric_limits<double>::max();
        for (std::size_t i = sides_[side]; i < sides_[side + 1]; ++i) {
            const Term& term = terms_[i];
            supply = std::min(supply, concentrations_[term.species] * term.inverseCoefficient);
        }
        const double demand = mixingTime * std::abs(net);
        // The compiler may divide before it tests, and 0/0 would trap.
        const double idle = demand > 0 ? 0 : 1;
        fractions[j] = (supply + idle) / (supply + demand + idle);
    }
}

} // namespace ignis
