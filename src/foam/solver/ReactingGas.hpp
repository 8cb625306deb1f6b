// SPDX-License-Identifier: GPL-3.0-or-later
// A case's thermo and combustion model, of the psi or the rho family, behind their common bases.
#pragma once

#include "foam/thermo/ExactThermoSelection.hpp"
#include "foam/chemistry/CombustionName.hpp"

#include "CombustionModel.H"
#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"

#include <memory>

namespace Foam::ignisFoam {

/// The thermo that constant/thermophysicalProperties selects.
inline std::unique_ptr<fluidThermo> makeReactingThermo(const fvMesh& mesh) {
    preferExactThermo();
    const IOdictionary properties(IOobject(basicThermo::dictName, mesh.time().constant(), mesh,
                                           IOobject::MUST_READ, IOobject::NO_WRITE, false));
    const word type = properties.isDict("thermoType")
                          ? properties.subDict("thermoType").get<word>("type")
                          : properties.get<word>("thermoType");
    if (type.starts_with("heRhoThermo")) {
        return std::unique_ptr<fluidThermo>(rhoReactionThermo::New(mesh).ptr());
    }
    return std::unique_ptr<fluidThermo>(psiReactionThermo::New(mesh).ptr());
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
