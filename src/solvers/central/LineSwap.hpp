// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/fluxes/Lines.hpp"
#include "solvers/central/FlowState.hpp"

namespace Foam::ignisFoam::central {

/// Takes WENO's lines across the coupled patches that pass values on unchanged: between ranks, and
/// through cyclics with no rotation and no jump. It holds until the mesh changes. Collective.
ignis::flux::FaceSwap lineSwap(const FlowState& state);

/// Writes the share of the faces that lines cross, and warns if there are none. Collective.
void reportLines(const ignis::flux::Stencil& stencil, const fvMesh& mesh);

} // namespace Foam::ignisFoam::central
