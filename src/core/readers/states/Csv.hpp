// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ignis::csv {

/// The shortest text that reads back as the same number.
std::string number(double value);

/// A cell that a spreadsheet takes as text: quoted where needed, and with a leading apostrophe if
/// it would be a formula or a number.
std::string text(std::string_view value);

/// A line of cells, with its line end.
std::string header(const std::vector<std::string>& names);
std::string row(const std::vector<double>& values);

} // namespace ignis::csv
