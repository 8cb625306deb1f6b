// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Reaction.hpp"

#include <algorithm>

namespace ignis {

/// Below this temperature, in K, the diagnostics take a cell to be frozen unless told otherwise.
constexpr double defaultFrozenT = 350;

struct NetCoefficient {
    std::size_t species = 0;
    double value = 0; ///< positive for a product
};

/// The species that a reaction consumes or produces; not those that it leaves as they were.
inline std::vector<NetCoefficient> netCoefficients(const Reaction& reaction) {
    std::vector<NetCoefficient> net;
    for (const Participant& reactant : reaction.reactants) {
        net.push_back({reactant.species, -reactant.coefficient});
    }
    for (const Participant& product : reaction.products) {
        const auto same = std::find_if(net.begin(), net.end(), [&](const NetCoefficient& entry) {
            return entry.species == product.species;
        });
        if (same != net.end()) {
            same->value += product.coefficient;
        } else {
            net.push_back({product.species, product.coefficient});
        }
    }
    net.erase(std::remove_if(net.begin(), net.end(),
                             [](const NetCoefficient& entry) { return entry.value == 0; }),
              net.end());
    return net;
}

} // namespace ignis
