// SPDX-License-Identifier: GPL-3.0-or-later
// The faces and points that a change of levels makes and removes.
#pragma once

#include "foam/mesh/MeshEdit.hpp"

namespace Foam::ignisFoam {

/// For a planar or wedge mesh. A cell is a polygon with a thickness. It is split into one
/// quadrilateral at each corner, by lines from its centre to the middles of its sides.
void cutPolygons(MeshEdit& edit);

/// For a mesh of one row of cells, which are halved. Wedge patches make it cylindrical or
/// spherical.
void cutRow(MeshEdit& edit);

} // namespace Foam::ignisFoam
