// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Reaction.hpp"
#include "core/mechanism/Species.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ignis {

struct Element {
    std::string symbol;      ///< capitalised as in "Ar"
    double atomicWeight = 0; ///< kg/kmol
};

/// An ideal gas and its reactions: plain data, from which every other part builds its own tables.
struct Mechanism {
    /// Empty if the source gives no compositions, as OpenFOAM's own format may not.
    std::vector<Element> elements;
    std::vector<Species> species;
    std::vector<Reaction> reactions;

    /// The index of the species with exactly this name, by a linear search.
    std::optional<std::size_t> findSpecies(std::string_view name) const {
        for (std::size_t k = 0; k < species.size(); ++k) {
            if (species[k].name == name) {
                return k;
            }
        }
        return std::nullopt;
    }
};

} // namespace ignis
