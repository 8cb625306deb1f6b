// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/common/Source.hpp"

#include <optional>

/// Tells the formats of files apart, and names those that no reader takes.
namespace ignis::reading {

enum class Format { chemkin, yaml };

/// Of a mechanism. Throws InputError if it is plainly neither.
Format formatOf(const Source& source);

/// If the file is an OpenFOAM dictionary, with or without a header: a message that says so, with
/// its place. A remark in a sound CHEMKIN file can pass for one, so this alone refuses nothing.
std::optional<std::string> openFoamDiagnosis(const Source& source);

} // namespace ignis::reading
