// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/thermo/CaseMechanism.hpp"

#include "thermodynamicConstants.H"

namespace Foam::ignisFoam {

/// The pRef of an incompressiblePerfectGas, which OpenFOAM gives away only through the density.
inline scalar referencePressure(const basicThermo& thermo) {
    using namespace constant::thermodynamic;
    const basicSpecieMixture& composition = caseComposition(thermo);
    return composition.rho(0, Pstd, Tstd) * Tstd * RR / composition.W(0);
}

/// The pressure in each cell's equation of state, at which it reacts: p, or else pRef.
inline tmp<scalarField> gasPressure(const basicThermo& thermo) {
    if (thermo.incompressible()) {
        return tmp<scalarField>::New(thermo.T().size(), referencePressure(thermo));
    }
    return thermo.p().primitiveField();
}

} // namespace Foam::ignisFoam
