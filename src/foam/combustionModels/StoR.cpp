// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/StoR.hpp"

#include "foam/combustionModels/SubgridVariance.hpp"
#include "foam/stock/CombustionTable.hpp"
#include "foam/support/Input.hpp"
#include "foam/support/OutputField.hpp"

#include <numeric>

namespace Foam::ignisFoam {

namespace {

const CombustionEntry<StoR> storEntry("StoR");

constexpr label maxStates = 64;

/// Weights that were typed to two or three places may miss 1 by this much, and are then scaled.
constexpr scalar weightSumTolerance = 0.011;

void readWeights(const dictionary& coeffs, std::vector<double>& weights) {
    const auto given = coeffs.get<scalarList>("weights");
    const scalar total = std::accumulate(given.begin(), given.end(), 0.0);
    if (given.size() != label(weights.size()) || mag(total - 1) > weightSumTolerance) {
        FatalIOErrorInFunction(coeffs)
            << "weights has " << given.size() << " entries, which sum to " << total
            << ". Give one for each of the nStates, " << label(weights.size())
            << ", and make them sum to 1." << exit(FatalIOError);
    }
    forAll(given, i) {
        Range::atLeast(0).check(coeffs, "weights", given[i]);
        weights[i] = given[i] / total;
    }
}

ignis::Quadrature readQuadrature(const dictionary& coeffs) {
    readChoice(coeffs, "temperaturePDF", {"NormalDistribution"}, "NormalDistribution");
    const label count = readNumber(coeffs, "nStates", Range::between(1, maxStates), label(3));
    if (readChoice(coeffs, "quadrature", {"hat", "GaussHermite"}, "hat") == "GaussHermite") {
        for (const char* keyword : {"truncationForPDF", "weights"}) {
            if (coeffs.found(keyword)) {
                IOWarningInFunction(coeffs)
                    << keyword << " is not used with 'quadrature GaussHermite'" << endl;
            }
        }
        return ignis::gaussHermiteQuadrature(count);
    }
    ignis::Quadrature rule = ignis::hatQuadrature(
        count, readNumber(coeffs, "truncationForPDF", Range::between(0.01, 6), 1.0));
    if (coeffs.found("weights")) {
        readWeights(coeffs, rule.weights);
    }
    return rule;
}

} // namespace

StoR::StoR(const Context& context)
    : CombustionClosure(context), T_(thermo_.T()),
      Tsgs_(outputField(mesh_, thermo_.phasePropertyName("Tsgs"), dimTemperature)) {}

void StoR::read(const dictionary& coeffs) {
    checkKeywords(coeffs, {"deviationSimilarCoeff", "varianceModel", "temperaturePDF", "nStates",
                           "quadrature", "truncationForPDF", "weights", "integrateReactionRate",
                           "writeTsgs"});
    similarity_ = readNumber(coeffs, "deviationSimilarCoeff", Range::atLeast(0), 1.0);
    residual_ =
        readChoice(coeffs, "varianceModel", {"similarity", "residual"}, "similarity") == "residual";
    integrates_ = coeffs.lookupOrDefault("integrateReactionRate", true);
    Tsgs_->writeOpt() =
        coeffs.lookupOrDefault("writeTsgs", true) ? IOobject::AUTO_WRITE : IOobject::NO_WRITE;
    states_ =
        std::make_unique<ignis::TemperatureStates>(readQuadrature(coeffs), chemistry_.mechanism());

    const ignis::Quadrature& rule = states_->quadrature();
    Info << "StoR: states at T + xi Tsgs" << endl;
    for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
        Info << "    xi " << rule.nodes[i] << ", weight " << rule.weights[i] << endl;
    }
}

void StoR::correct(const scalarField& deltaT) {
    const scalarField variance = residual_ ? residualVariance(T_) : similarityVariance(T_);
    scalarField& deviation = Tsgs_->primitiveFieldRef();
    forAll(deviation, cell) {
        deviation[cell] = Foam::sqrt(similarity_ * max(variance[cell], 0.0));
    }
    Tsgs_->correctBoundaryConditions();

    if (integrates_) {
        chemistry_.integrate(deltaT, *this);
    } else {
        chemistry_.evaluate(*this);
    }
}

void StoR::shape(label cell, label state, ignis::Problem& problem) const {
    problem.T = states_->temperature(state, problem.T, (*Tsgs_)[cell]);
}

double StoR::weight(label cell, label state) const {
    return states_->weight(state, T_[cell], (*Tsgs_)[cell]);
}

} // namespace Foam::ignisFoam
