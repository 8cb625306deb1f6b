// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Communicator.hpp"
#include "core/integrators/Integrator.hpp"

#include <vector>

namespace ignis {

/// How far mapped changes are from those of direct integration, over the samples of all ranks.
struct MappingError {
    double samples = 0;
    double massFractions = 0; ///< Σ|error of dY| / Σ|dY|
    double heatRelease = 0;   ///< Σ|error of the heat released| / Σ|heat released|
    double largest = 0;       ///< error of any one mass fraction
};

/// Integrates the problems directly and compares. The share of a source in dY is left out.
MappingError measureMappingError(const std::vector<Problem>& problems,
                                 const std::vector<Outcome>& mapped, const IdealGas& gas,
                                 Integrator& direct, Communicator& ranks);

} // namespace ignis
