// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <optional>
#include <string>
#include <unordered_map>

namespace ignis {

/// Finds species by name, in constant time.
class SpeciesIndex {
public:
    SpeciesIndex() = default;

    /// Knows each species by its own name and by that of its OpenFOAM field.
    static SpeciesIndex withFieldNames(const Mechanism& mechanism);

    /// Returns false, and changes nothing, if the name is taken.
    bool add(const std::string& name, std::size_t species);

    std::optional<std::size_t> findExact(std::string_view name) const;

    /// The exact name or, failing that, the only one that differs from it in letter case alone.
    std::optional<std::size_t> find(std::string_view name) const;

private:
    std::unordered_map<std::string, std::size_t> exact_;
    std::unordered_map<std::string, std::optional<std::size_t>> folded_; ///< empty if ambiguous
};

} // namespace ignis
