// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/fluxes/Convection.hpp"

#include "fvMesh.H"

namespace Foam::ignisFoam::central {

// system/fvSchemes
//
//     fluxScheme         Kurganov;   // Tadmor | HLLC | AUSM+up
//     reconstruction     limited;    // WENO5
//     timeScheme         SSPRK2;     // Euler | SSPRK3
//     doubleFlux         off;
//     lowMachCorrection  off;

/// The flux scheme and the limiters. One that has no fused form comes back as Limiter::given.
ignis::flux::Method readMethod(const fvMesh& mesh);

/// The key in interpolationSchemes for the mass fractions.
word speciesReconstruction(const fvMesh& mesh);

/// The order of the Runge-Kutta method. It defaults to the preferred one, or to that of the ddt
/// scheme if that is higher.
int readTimeOrder(const fvMesh& mesh, int preferred);

} // namespace Foam::ignisFoam::central
