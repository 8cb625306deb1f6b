// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

namespace Foam::ignisFoam {

/// Makes later calls of psiReactionThermo::New and rhoReactionThermo::New return the exact,
/// vectorised thermo where there is one: for reactingMixture or multiComponentMixture with
/// sutherland, janaf and perfectGas. Other types stay OpenFOAM's own. Our solvers call this first,
/// since New takes no argument that could say so.
void preferExactThermo();

} // namespace Foam::ignisFoam
