// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/ScalarConvection.hpp"
#include "solvers/thermochemistry/Thermochemistry.hpp"

#include <optional>

namespace Foam::ignisFoam::pimple {

/// The scheme div(phi,Yi_h), with "Gauss" read. Stops if it has another form.
ITstream& scalarSchemeEntry(const fvMesh& mesh);

/// The limiter that this entry gives to all of the scalars, if the core has it.
std::optional<ignis::ScalarLimiter> findScalarLimiter(const ITstream& entry,
                                                      const Thermochemistry& gas);

} // namespace Foam::ignisFoam::pimple
