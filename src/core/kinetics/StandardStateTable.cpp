// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/kinetics/StandardStateTable.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace ignis {

StandardStateTable::StandardStateTable(const Mechanism& mechanism)
    : speciesCount(mechanism.species.size()) {
    std::map<std::pair<std::vector<double>, bool>, Group> byBounds;
    for (std::uint32_t k = 0; k < speciesCount; ++k) {
        const ThermoFit& thermo = mechanism.species[k].thermo;
        std::vector<double> bounds = thermo.bounds;
        bounds.front() = -HUGE_VAL;
        bounds.back() = HUGE_VAL;
        const bool inverseTerms =
            std::any_of(thermo.ranges.begin(), thermo.ranges.end(),
                        [](const NasaCoefficients& a) { return a[0] != 0 || a[1] != 0; });

        Group& group = byBounds[{bounds, inverseTerms}];
        group.inverseTerms = inverseTerms;
        group.species.push_back(k);
        group.ranges.resize(thermo.ranges.size());
        for (std::size_t r = 0; r < thermo.ranges.size(); ++r) {
            const NasaCoefficients& a = thermo.ranges[r];
            group.ranges[r].above = bounds[r];
            group.ranges[r].upTo = bounds[r + 1];
            group.ranges[r].fits.push_back(
                {a,
                 {a[3] / 2, a[4] / 3, a[5] / 4, a[6] / 5},
                 {a[2] - a[8], -a[3] / 2, -a[4] / 6, -a[5] / 12, -a[6] / 20}});
        }
    }
    for (auto& entry : byBounds) {
        groups.push_back(std::move(entry.second));
    }
}

} // namespace ignis
