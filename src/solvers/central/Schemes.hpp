// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/fluxes/Convection.hpp"

#include "fvMesh.H"

namespace Foam::ignisFoam::central {

// system/fvSchemes
//
//     fluxScheme  Kurganov;   // Tadmor | HLLC | AUSM+up
//     timeScheme  SSPRK2;     // Euler | SSPRK3
//     doubleFlux  off;

/// The flux scheme and the limiters. One that has no fused form comes back as Limiter::given.
ignis::flux::Method readMethod(const fvMesh& mesh);

/// The key in interpolationSchemes for the mass fractions.
word speciesReconstruction(const fvMesh& mesh);

/// The order of the Runge-Kutta method. It defaults to 2 if that is preferred or the ddt scheme
/// is of second order, and otherwise to 1.
int readTimeOrder(const fvMesh& mesh, bool preferSecondOrder);

} // namespace Foam::ignisFoam::central
