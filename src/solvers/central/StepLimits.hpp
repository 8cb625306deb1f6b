// SPDX-License-Identifier: GPL-3.0-or-later
// What limits the time step, by rhoCentralFoam's keywords in controlDict.
#pragma once

#include "solvers/common/TimeStep.hpp"

#include <vector>

namespace Foam::ignisFoam::central {

/// Chooses the next step by the Courant number of sound, and stops where it would be unstable.
/// `signals` is Σ area × speed over the faces of each cell.
void limitTimeStep(TimeStep& step, Time& time, const std::vector<double>& signals,
                   const volVectorField& U, scalar safeCourant);

} // namespace Foam::ignisFoam::central
