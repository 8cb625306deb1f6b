// SPDX-License-Identifier: GPL-3.0-or-later
// Keeps the heat that our solvers conduct through a boundary equal to what OpenFOAM takes it to be.
//
// Function objects and wall functions take alphaEff ∂he/∂n, and conditions on T take
// kappaEff ∂T/∂n. Where the heat capacity varies between a cell and its face, the two differ. So:
//
//     T is fixed:    the heat follows he, as in OpenFOAM's solvers;
//     otherwise:     it follows T, as the condition demands, and so does ∂he/∂n.
#pragma once

#include "basicThermo.H"

namespace Foam::ignisFoam {

/// Whether no species diffuses through a patch, because none has a value of its own there.
bool isImpermeable(const basicThermo& thermo, label patch);

/// A wall, or an impermeable patch. No model may scale the conduction through it.
bool isSolidBoundary(const basicThermo& thermo, label patch);

/// Whether T and every species are zeroGradient there.
bool isClosedToDiffusion(const basicThermo& thermo, label patch);

/// The gradient of T that conducts heat through a patch that is not coupled.
tmp<scalarField> conductingGradient(const basicThermo& thermo, label patch);

} // namespace Foam::ignisFoam
