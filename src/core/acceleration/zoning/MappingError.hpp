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

/// Cells that were mapped, to be compared.
struct MappedCells {
    struct Cell {
        std::vector<double> weights; ///< of its states
        Outcome mapped;
    };
    std::vector<Cell> cells;
    std::vector<Problem> states; ///< of one cell after another
};

/// Integrates the states directly and compares. The share of a source in dY is left out.
MappingError measureMappingError(const MappedCells& samples, const IdealGas& gas,
                                 Integrator& direct, Communicator& ranks);

} // namespace ignis
