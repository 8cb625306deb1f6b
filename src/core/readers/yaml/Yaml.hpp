// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/common/Builder.hpp"
#include "core/readers/yaml/Units.hpp"

/// The parts of the reader of Cantera's YAML format.
namespace ignis::reading::yaml {

/// Reads the named phase, or the first. `followsFiles` lets it open the files that it refers to.
void read(const Source& source, const std::string& phase, bool followsFiles, Builder& builder);

/// Adds one species or reaction. `units` are those of the list that holds it.
void readSpecies(const Node& entry, const Units& units, Builder& builder);
void readReaction(const Node& entry, const Units& units, bool skipUndeclared, Builder& builder);

} // namespace ignis::reading::yaml
