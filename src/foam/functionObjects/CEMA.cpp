// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/functionObjects/CEMA.hpp"

#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/transport/Diffusion.hpp"

#include "addToRunTimeSelectionTable.H"
#include "surfaceFields.H"
#include "volFields.H"

namespace Foam::ignisFoam {

defineTypeNameAndDebug(CEMA, 0);
addToRunTimeSelectionTable(functionObject, CEMA, dictionary);

void CEMA::configure(const dictionary& dict) {
    cema_ = std::make_unique<ignis::Cema>(mechanism());
    species_ = speciesList(dict, "species");
    reactions_ = dict.getOrDefault<labelList>("reactions", {});
    frozenT_ = readNumber(dict, "frozenT", Range::atLeast(0), ignis::defaultFrozenT);
    for (const label number : reactions_) {
        Range::between(1, mechanism().reactions.size())
            .check(dict, "A number in reactions", number);
        Log << type() << " " << name() << ": reaction " << number << " is "
            << mechanism().reactions[number - 1].equation.c_str() << endl;
    }
}

/// ∇·u with linear interpolation, for which fvSchemes needs no entry.
scalarField CEMA::divergence() const {
    scalarField outflow(mesh_.nCells(), 0);
    const auto* U = mesh_.findObject<volVectorField>("U");
    if (U == nullptr) {
        return outflow;
    }
    const surfaceScalarField& weights = mesh_.weights();
    forAll(mesh_.neighbour(), face) {
        const label owner = mesh_.owner()[face];
        const label neighbour = mesh_.neighbour()[face];
        const scalar flow = (weights[face] * (*U)[owner] + (1 - weights[face]) * (*U)[neighbour]) &
                            mesh_.Sf()[face];
        outflow[owner] += flow;
        outflow[neighbour] -= flow;
    }
    for (const fvPatchVectorField& patch : U->boundaryField()) {
        const vectorField beyond =
            patch.coupled() ? patch.patchNeighbourField()() : vectorField(patch);
        const scalarField& weight = weights.boundaryField()[patch.patch().index()];
        forAll(patch, face) {
            const label cell = patch.patch().faceCells()[face];
            const scalar own = patch.coupled() ? weight[face] : 0;
            outflow[cell] +=
                (own * (*U)[cell] + (1 - own) * beyond[face]) & patch.patch().Sf()[face];
        }
    }
    outflow /= mesh_.V().field();
    return outflow;
}

void CEMA::evaluate() {
    const std::size_t speciesCount = mechanism().species.size();
    std::vector<scalarField> speciesInflow(speciesCount, scalarField(mesh_.nCells(), 0));
    scalarField heatInflow(mesh_.nCells(), 0);
    std::vector<double*> arrays(speciesCount);
    for (std::size_t k = 0; k < speciesCount; ++k) {
        arrays[k] = speciesInflow[k].data();
    }
    addAppliedDiffusion(thermo(), arrays.data(), heatInflow.data());
    const std::vector<double> formation = formationEnthalpies(thermo());
    const scalarField expansion = divergence();

    const dimensionSet rate = dimDensity / dimTime;
    scalarField& lambda = output("lambda", dimless / dimTime);
    scalarField& logLambda = output("logLambda", dimless);
    scalarField& chemistry = output("phiChemistry", rate);
    scalarField& diffusion = output("phiDiffusion", rate);
    scalarField& compression = output("phiCompression", rate);
    scalarField& pressureWork = output("phiPressure", rate);
    scalarField& alpha = output("alpha", dimless);
    scalarField& regime = output("mode", dimless);
    std::vector<scalarField*> explosiveIndices;
    explosiveIndices.reserve(species_.size());
    for (const std::size_t k : species_) {
        explosiveIndices.push_back(
            &output("EI_" + caseComposition(thermo()).species()[k], dimless));
    }
    std::vector<scalarField*> participationIndices;
    for (const label number : reactions_) {
        participationIndices.push_back(&output("PI_" + std::to_string(number), dimless));
    }

    label explosive = 0;
    ignis::FlowTerms flow{std::vector<double>(speciesCount)};
    const label analysed = forEachCell(frozenT_, [&](label cell, const ignis::State& state) {
        const ignis::ExplosiveMode mode = cema_->analyse(state.T, state.p, state.Y.data());
        const scalar volume = mesh_.V()[cell];
        flow.energyDiffusion = heatInflow[cell] / volume;
        for (std::size_t k = 0; k < speciesCount; ++k) {
            flow.speciesDiffusion[k] = speciesInflow[k][cell] / volume;
            flow.energyDiffusion += formation[k] * flow.speciesDiffusion[k];
        }
        flow.divergence = expansion[cell];
        flow.p = state.p;
        const ignis::ModeBalance balance(mode, flow);

        explosive += mode.eigenvalue > 0 ? 1 : 0;
        lambda[cell] = mode.eigenvalue;
        logLambda[cell] = mode.signedLogarithm();
        chemistry[cell] = mode.chemistry;
        diffusion[cell] = balance.diffusion;
        compression[cell] = balance.compression;
        pressureWork[cell] = balance.pressureWork;
        alpha[cell] = balance.alpha;
        regime[cell] = static_cast<int>(balance.regime);
        for (std::size_t i = 0; i < species_.size(); ++i) {
            (*explosiveIndices[i])[cell] = mode.explosiveIndex[species_[i]];
        }
        forAll(reactions_, i) {
            (*participationIndices[i])[cell] = mode.participationIndex[reactions_[i] - 1];
        }
    });
    reduce(explosive, sumOp<label>());
    const scalar largest = gMax(lambda);
    Log << type() << " " << name() << ": " << analysed << " cells analysed, " << explosive
        << " explosive, largest eigenvalue " << largest << " 1/s" << endl;
}

} // namespace Foam::ignisFoam
