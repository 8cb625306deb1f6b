// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/thermochemistry/Thermochemistry.hpp"

namespace Foam::ignisFoam::pimple {

/// Sets the weights that OpenFOAM's own multivariate scheme gives, in which every scalar limits all
/// the others. `entry` is read from the scheme's name on.
void findStockWeights(const Thermochemistry& gas, const surfaceScalarField& flux, ITstream& entry,
                      surfaceScalarField& weights);

} // namespace Foam::ignisFoam::pimple
