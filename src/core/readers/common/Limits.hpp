// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>

/// Input beyond these is refused at once. Each is far above any published mechanism.
namespace ignis::reading::limits {

constexpr std::size_t fileBytes = std::size_t{256} << 20;
constexpr std::size_t lines = 10'000'000;
constexpr std::size_t elements = 200;
constexpr std::size_t species = 20'000;
constexpr std::size_t reactions = 200'000;
constexpr std::size_t nameLength = 200;
constexpr std::size_t equationLength = 4'000;
constexpr std::size_t participants = 200; ///< on one side of a reaction
constexpr std::size_t thermoRanges = 20;
constexpr std::size_t chebyshevOrder = 50;
constexpr std::size_t yamlDepth = 64;
constexpr std::size_t yamlNodes = 20'000'000; ///< with aliases expanded
constexpr std::size_t yamlFiles = 100;

} // namespace ignis::reading::limits
