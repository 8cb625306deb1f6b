// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <string>
#include <vector>

namespace ignis {

/// Warnings about data that are legal but probably wrong: no reactions, undeclared or lone
/// duplicates, and jumps between thermo fits. `file` names the mechanism in them.
std::vector<std::string> audit(const Mechanism& mechanism, const std::string& file);

/// Says that the mechanism in `file` has no reactions, and why that may be.
std::string noReactionsMessage(const std::string& file);

} // namespace ignis
