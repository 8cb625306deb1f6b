// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/transport/WallHeat.hpp"

#include "foam/thermo/CaseMechanism.hpp"
#include "foam/thermo/InertSpecies.hpp"

#include "fixedValueFvPatchFields.H"
#include "wallFvPatch.H"
#include "zeroGradientFvPatchFields.H"

namespace Foam::ignisFoam {

bool isImpermeable(const basicThermo& thermo, label patch) {
    const PtrList<volScalarField>& Y = caseComposition(thermo).Y();
    const label closing = closingSpecies(Y, inertIndex(thermo), patch);
    forAll(Y, k) {
        if (k != closing && Y[k].boundaryField()[patch].fixesValue()) {
            return false;
        }
    }
    return !Y[0].boundaryField()[patch].coupled();
}

bool isSolidBoundary(const basicThermo& thermo, label patch) {
    return isA<wallFvPatch>(thermo.T().mesh().boundary()[patch]) || isImpermeable(thermo, patch);
}

bool isClosedToDiffusion(const basicThermo& thermo, label patch) {
    const auto closed = [patch](const volScalarField& field) {
        return isType<zeroGradientFvPatchScalarField>(field.boundaryField()[patch]);
    };
    bool all = closed(thermo.T());
    for (const volScalarField& Y : caseComposition(thermo).Y()) {
        all = all && closed(Y);
    }
    return all;
}

tmp<scalarField> conductingGradient(const basicThermo& thermo, label patch) {
    const fvPatchScalarField& T = thermo.T().boundaryField()[patch];
    if (!isA<fixedValueFvPatchScalarField>(T) || T.empty()) {
        return T.snGrad();
    }
    const labelUList& cells = T.patch().faceCells();
    const scalarField& p = thermo.p().boundaryField()[patch];
    const scalarField rise(thermo.he(p, T, cells) - thermo.he(p, T.patchInternalField()(), cells));
    return T.patch().deltaCoeffs() * rise / thermo.Cpv(p, T, patch);
}

} // namespace Foam::ignisFoam
