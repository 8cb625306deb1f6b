// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

namespace ignis {

/// The molecular parameters of a common species, whatever the letter case of its name.
std::optional<TransportData> builtInTransportData(std::string name);

/// The species that had no transport data of their own.
struct TransportGaps {
    std::vector<std::string> filled; ///< from the built-in table
    std::vector<std::string> missing;
};

/// Gives the built-in data to the species that have none.
TransportGaps completeTransportData(Mechanism& mechanism);

} // namespace ignis
