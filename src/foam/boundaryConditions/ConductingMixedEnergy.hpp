// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "basicThermo.H"

namespace Foam::ignisFoam {

/// Makes ∂he/∂n follow T on the patches where T has a mixed condition, for the reason that
/// foam/transport/WallHeat.hpp gives.
void conductByTemperatureOnMixedPatches(basicThermo& thermo);

} // namespace Foam::ignisFoam
