// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/MixtureFraction.hpp"

#include "core/support/Error.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace ignis {
namespace {

const std::map<std::string, double> oxygenDemand = {{"C", 2}, {"H", 0.5}, {"O", -1}, {"S", 2}};

std::vector<double> speciesBeta(const Mechanism& mechanism,
                                const std::vector<std::string>& elements) {
    std::vector<double> beta(mechanism.species.size());
    for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
        const std::string& symbol = mechanism.elements[e].symbol;
        if (std::find(elements.begin(), elements.end(), symbol) != elements.end()) {
            for (std::size_t k = 0; k < beta.size(); ++k) {
                const Species& species = mechanism.species[k];
                beta[k] += oxygenDemand.at(symbol) * species.atoms[e] / species.molarMass;
            }
        }
    }
    return beta;
}

double mixtureBeta(const std::vector<double>& beta, const std::vector<double>& Y) {
    return std::inner_product(beta.begin(), beta.end(), Y.begin(), 0.0);
}

} // namespace

MixtureFraction::MixtureFraction(const Mechanism& mechanism, const std::vector<double>& fuel,
                                 const std::vector<double>& oxidiser,
                                 const std::vector<std::string>& elements) {
    constexpr double indistinct = 1e-12; // kmol/kg
    for (const std::string& symbol : elements) {
        if (oxygenDemand.count(symbol) == 0) {
            throw InputError("The mixture fraction counts C, H, O and S, not " + symbol + ".");
        }
    }
    weights = speciesBeta(mechanism, elements);
    const double lean = mixtureBeta(weights, oxidiser);
    const double span = mixtureBeta(weights, fuel) - lean;
    if (std::abs(span) < indistinct) {
        throw InputError(
            "The fuel and the oxidiser do not differ in the elements that are counted.");
    }
    offset = -lean / span;
    for (double& weight : weights) {
        weight /= span;
    }

    const std::vector<double> all = speciesBeta(mechanism, {"C", "H", "O", "S"});
    const double fullSpan = mixtureBeta(all, fuel) - mixtureBeta(all, oxidiser);
    stoichiometric = std::abs(fullSpan) < indistinct ? 0 : -mixtureBeta(all, oxidiser) / fullSpan;
}

} // namespace ignis
