// SPDX-License-Identifier: GPL-3.0-or-later
// A case's thermo and combustion model, of the psi or the rho family, behind their common bases.
#pragma once

#include "foam/thermo/ExactGas.hpp"
#include "foam/thermo/ExactThermoSelection.hpp"
#include "foam/chemistry/CombustionName.hpp"

#include "CombustionModel.H"
#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"

#include <memory>

namespace Foam::ignisFoam {

/// The thermo that constant/thermophysicalProperties selects, with mass fractions that sum to one.
inline std::unique_ptr<fluidThermo> makeReactingThermo(const fvMesh& mesh) {
    preferExactThermo();
    const IOdictionary properties(IOobject(basicThermo::dictName, mesh.time().constant(), mesh,
                                           IOobject::MUST_READ, IOobject::NO_WRITE, false));
    const word type = properties.isDict("thermoType")
                          ? properties.subDict("thermoType").get<word>("type")
                          : properties.get<word>("thermoType");
    std::unique_ptr<fluidThermo> thermo;
    if (type.starts_with("heRhoThermo")) {
        thermo.reset(rhoReactionThermo::New(mesh).ptr());
    } else {
        thermo.reset(psiReactionThermo::New(mesh).ptr());
    }
    volScalarField& T = thermo->T();
    if (T.dimensions() != dimTemperature) {
        Info << "The field T has the dimensions " << T.dimensions() << "; it is taken as kelvin"
             << endl;
        T.dimensions().reset(dimTemperature);
    }
    // The exact thermo has done this before it took its first energies.
    if (dynamic_cast<const HasExactGas*>(thermo.get()) == nullptr) {
        const InertSpecies inert(*thermo);
        const bool cellsChanged = inert.closeStartCells();
        if (inert.closeStartPatches() || cellsChanged) {
            thermo->he() == thermo->he(thermo->p(), T);
            thermo->correct();
        }
    }
    return thermo;
}

/// Of a thermo from makeReactingThermo().
inline basicSpecieMixture& compositionOf(fluidThermo& thermo) {
    if (auto* psi = dynamic_cast<psiReactionThermo*>(&thermo)) {
        return psi->composition();
    }
    return dynamic_cast<rhoReactionThermo&>(thermo).composition();
}

/// The model that constant/combustionProperties selects, for a thermo from makeReactingThermo().
inline std::unique_ptr<combustionModel> makeCombustion(fluidThermo& thermo,
                                                       const compressibleTurbulenceModel& flow) {
    checkCombustionModelName(flow.mesh(), word::null);
    using Model = std::unique_ptr<combustionModel>;
    if (auto* psi = dynamic_cast<psiReactionThermo*>(&thermo)) {
        return Model(CombustionModel<psiReactionThermo>::New(*psi, flow).ptr());
    }
    auto& rho = dynamic_cast<rhoReactionThermo&>(thermo);
    return Model(CombustionModel<rhoReactionThermo>::New(rho, flow).ptr());
}

} // namespace Foam::ignisFoam
