// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/tables/Manifold.hpp"

namespace ignis {

/// Averages the manifold over Z and writes the table. A file of that name is replaced only by a
/// whole one. Throws InputError if it cannot be written.
void writeTable(const Manifold& manifold, const std::string& path);

/// Throws likewise, before the flames are solved.
void checkWritable(const std::string& path);

} // namespace ignis
