// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/SpeciesIndex.hpp"

#include "core/mechanism/FieldNames.hpp"
#include "core/support/Text.hpp"

namespace ignis {

SpeciesIndex SpeciesIndex::withFieldNames(const Mechanism& mechanism) {
    SpeciesIndex index;
    const std::vector<std::string> fields = fieldNames(mechanism);
    for (std::size_t k = 0; k < fields.size(); ++k) {
        index.add(mechanism.species[k].name, k);
    }
    for (std::size_t k = 0; k < fields.size(); ++k) {
        index.add(fields[k], k);
    }
    return index;
}

bool SpeciesIndex::add(const std::string& name, std::size_t species) {
    if (!exact_.emplace(name, species).second) {
        return false;
    }
    const auto entry = folded_.emplace(reading::upper(name), species).first;
    if (entry->second != species) {
        entry->second.reset();
    }
    return true;
}

std::optional<std::size_t> SpeciesIndex::findExact(std::string_view name) const {
    const auto entry = exact_.find(std::string(name));
    return entry == exact_.end() ? std::nullopt : std::optional(entry->second);
}

std::optional<std::size_t> SpeciesIndex::find(std::string_view name) const {
    if (const auto species = findExact(name)) {
        return species;
    }
    const auto entry = folded_.find(reading::upper(name));
    return entry == folded_.end() ? std::nullopt : entry->second;
}

} // namespace ignis
