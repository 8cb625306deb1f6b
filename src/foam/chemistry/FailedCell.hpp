// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Problem.hpp"
#include "core/mechanism/Mechanism.hpp"

#include "fvMesh.H"

namespace Foam::ignisFoam {

/// Ends the run, printing the place and the whole of a problem that no integrator could finish.
/// Its state is also written to failedCell.csv in the case, for `ignis advance`.
void stopAtFailedCell(const fvMesh& mesh, label cell, const ignis::Problem& problem,
                      const ignis::Mechanism& mechanism);

} // namespace Foam::ignisFoam
