// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/common/Source.hpp"

#include <functional>

namespace ignis::csv {

/// Reads a header and rows of numbers, as spreadsheets save them. An empty cell is zero. A
/// reading::Fault that either function throws is blamed on its line.
void read(const reading::Source& source,
          const std::function<void(const std::vector<std::string>& names)>& takeHeader,
          const std::function<void(const std::vector<double>& numbers)>& takeRow);

} // namespace ignis::csv
