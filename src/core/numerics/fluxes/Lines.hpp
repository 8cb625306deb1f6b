// SPDX-License-Identifier: GPL-3.0-or-later
// The lines of cells along which the WENO reconstruction works.
#pragma once

#include "core/numerics/fluxes/Convection.hpp"

#include <functional>

namespace ignis::flux {

/// Gives each coupled face the `width` numbers that the face which it meets has sent. Where lines
/// are not to cross, it must leave what is received as it was.
using FaceSwap = std::function<void(const double* sent, double* received, std::size_t width)>;

/// Sets stencil.lines. A line goes on through a cell if the cell has an opposite face of about the
/// same size, and its two neighbours lie opposite each other at about the same distance. So lines
/// end at boundaries, at changes of level, at sharp bends and in cells that are not hexahedra.
void findLines(Stencil& stencil, const FaceSwap& swap);

/// Brings in the second and third cell beyond each coupled face, as further rows of the values.
void extendAlongLines(const Stencil& stencil, const FaceSwap& swap, Rows& values);

} // namespace ignis::flux
