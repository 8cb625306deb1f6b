// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fvMesh.H"

namespace Foam::ignisFoam {

/// Makes later calls of psiReactionThermo::New and rhoReactionThermo::New return the exact,
/// vectorised thermo where there is one: for reactingMixture or multiComponentMixture with
/// sutherland, janaf and perfectGas. Other types stay OpenFOAM's own. Our solvers call this first.
void preferExactThermo();

/// Whether preferExactThermo() has been called, and so one of our solvers is running.
bool inOwnSolver();

/// Whether the solver or the case asks for the exact thermo. A case does so with `exactThermo on`,
/// `chemistryReader ignis`, `molecularTransport`, `transportFile` or one of our integrators.
bool wantsExactThermo(const fvMesh& mesh, const word& phase);

} // namespace Foam::ignisFoam
