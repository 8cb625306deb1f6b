// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

namespace Foam::ignisFoam {

/// Makes later calls of psiReactionThermo::New and rhoReactionThermo::New return the exact,
/// vectorised thermo where there is one: for reactingMixture, sutherland, janaf and perfectGas.
/// Other types stay OpenFOAM's own. Our solvers call this first.
void preferExactThermo();

} // namespace Foam::ignisFoam
