// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/fused/Gradient.hpp"

#include "turbulentFluidThermoModel.H"

namespace Foam::ignisFoam::pimple::fused {

/// Sets nut and alphat of an AlgebraicLES from the present U, in one pass. At the end of a step it
/// `correctsDelta` first, as the model's correct() does and its validate() does not.
void updateEddyViscosity(compressible::turbulenceModel& turbulence, Gradient<vector>& gradient,
                         bool correctsDelta);

} // namespace Foam::ignisFoam::pimple::fused
