// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Communicator.hpp"
#include "core/acceleration/balancing/Workload.hpp"
#include "core/acceleration/zoning/Coordinates.hpp"

namespace ignis {

/// The zone of each problem, or nothing where it is frozen.
using ZoneKeys = std::vector<std::optional<ZoneKey>>;

/// Foretells whether zones would save time. It counts work and reads no clock, so that a run takes
/// the same decisions on any machine, on any number of ranks and after a restart.
class ZoningCost {
public:
    ZoningCost(const Mechanism& mechanism, const ZoneSettings& settings);

    /// Whether finding the keys, should that be in vain, adds little to the problems' own cost.
    bool affordsKeys(double problems, double expectedCost) const;

    /// The cost with zones over that without. `total` is the number of problems on all ranks, all
    /// of which call this together.
    double relativeCost(const Workload& problems, const ZoneKeys& keys, double total,
                        Communicator& ranks) const;

private:
    // In the unit of Outcome::cost.
    double key_;     ///< for each problem
    double mapping_; ///< likewise: adding it to its zone, and taking its change from there
    double zone_;    ///< for each zone, besides its integration
};

} // namespace ignis
