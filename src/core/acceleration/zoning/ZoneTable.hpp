// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Communicator.hpp"
#include "core/acceleration/zoning/Coordinates.hpp"
#include "core/integrators/Integrator.hpp"

#include <unordered_map>

namespace ignis {

struct Zone {
    ZoneKey key;
    double members = 0;

    /// The sum of the members, with 1/subStep for subStep; once solved, their mean on all ranks.
    Problem state;
    Outcome outcome;

    /// The place of its key among those of all ranks.
    std::size_t number = 0;
};

/// The zones of one time step.
///
/// The key of a zone tells which rank owns it. Partial sums travel there along halvingRoute(),
/// merging as they meet, and outcomes come back the same way. A rank thus exchanges messages with
/// about log2(ranks) others, and holds only the zones that pass through it.
class ZoneTable {
public:
    /// Adds a problem of this rank to a zone, and returns the zone's index.
    std::size_t add(const ZoneKey& key, const Problem& problem);

    /// Integrates the mean state of each zone once. Returns the number of zones on all ranks.
    std::size_t solve(Integrator& integrator, Communicator& ranks);

    std::size_t size() const { return zones_.size(); }
    const Zone& operator[](std::size_t index) const { return zones_[index]; }

private:
    /// The zones that were exchanged in one hop, in the order of the messages.
    struct Traffic {
        std::vector<std::size_t> sent;
        std::vector<std::vector<std::size_t>> received;
    };
    struct KeyHash {
        std::size_t operator()(const ZoneKey& key) const noexcept { return key.low; }
    };

    std::size_t merge(const ZoneKey& key, double members, const Problem& sum, double stepRate);
    Traffic passOn(const Hop& hop, std::vector<std::size_t>& held, Communicator& ranks);
    void passBack(const Hop& hop, const Traffic& traffic, Communicator& ranks);

    std::vector<Zone> zones_;
    std::unordered_map<ZoneKey, std::size_t, KeyHash> indices_;
    std::size_t latest_ = 0; ///< neighbouring cells are often in one zone
};

} // namespace ignis
