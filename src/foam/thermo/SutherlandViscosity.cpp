// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/thermo/SutherlandViscosity.hpp"

#include "core/support/Constants.hpp"
#include "foam/thermo/CaseMechanism.hpp"

#include <cmath>

namespace Foam::ignisFoam {

SutherlandViscosity::SutherlandViscosity(const basicThermo& thermo) : gas_(caseGas(thermo)) {
    // OpenFOAM hides the coefficients, but T^1.5/mu = (T + Ts)/As is a straight line.
    constexpr scalar cold = 256;
    constexpr scalar hot = 1024;
    const basicSpecieMixture& composition = caseComposition(thermo);
    forAll(composition.species(), k) {
        const auto mu = [&](scalar T) {
            return composition.mu(k, ignis::constants::atmosphere, T);
        };
        const auto line = [&](scalar T) { return T * std::sqrt(T) / mu(T); };
        const bool viscous = mu(cold) > 0;
        As_.push_back(viscous ? (hot - cold) / (line(hot) - line(cold)) : 0);
        Ts_.push_back(viscous ? As_.back() * line(cold) - cold : 0);
    }
}

void SutherlandViscosity::evaluate(const States& states, double* mu, double* lambda) {
    const auto [count, Y, T, cp, R] = states;
    const double* const Ts = lambda; // until it is set
    gas_.average(As_.data(), count, Y, mu);
    gas_.average(Ts_.data(), count, Y, lambda);
    for (std::size_t i = 0; i < count; ++i) {
        mu[i] *= T[i] * std::sqrt(T[i]) / (T[i] + Ts[i]);
        lambda[i] = mu[i] * (1.32 * (cp[i] - R[i]) + 1.77 * R[i]);
    }
}

} // namespace Foam::ignisFoam
