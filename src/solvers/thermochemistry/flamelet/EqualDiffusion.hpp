// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "surfaceFields.H"
#include "volFields.H"

#include <vector>

namespace Foam::ignisFoam::flamelet {

/// Adds ∮ Γ ∇q·dS of each field q to inflows[its index][cell], with one Γ for all, in one pass over
/// the faces. The gradients are those of diffusionGradientScheme(). Collective.
void addEqualDiffusion(const std::vector<const volScalarField*>& fields,
                       const surfaceScalarField& diffusivity, double* const* inflows);

} // namespace Foam::ignisFoam::flamelet
