// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fvMesh.H"

namespace Foam::ignisFoam {

/// Stops if combustionProperties names a model that does not exist. OpenFOAM's own message for that
/// reads past the end of its table in v1912, and can fill the memory instead of ending.
void checkCombustionModelName(const fvMesh& mesh, const word& phase);

} // namespace Foam::ignisFoam
