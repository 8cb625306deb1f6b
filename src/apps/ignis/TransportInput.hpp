// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/ignis/SharedOptions.hpp"
#include "core/transport/BuiltInData.hpp"

#include <iostream>

namespace ignis::app {

/// The mechanism, with built-in transport data for species that have none. Says which those are.
inline Mechanism loadWithTransportData(const MechanismOptions& options,
                                       Reactions need = Reactions::required) {
    Mechanism mechanism = options.load(need);
    const TransportGaps gaps = completeTransportData(mechanism);
    if (!gaps.filled.empty()) {
        std::cerr << "Transport data from the built-in table:";
        for (const std::string& name : gaps.filled) {
            std::cerr << ' ' << name;
        }
        std::cerr << '\n';
    }
    return mechanism;
}

} // namespace ignis::app
