// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ignis {

/// The IUPAC standard atomic weight in kg/kmol, abridged as in Cantera 3, for a symbol in any
/// letter case. D, T (or Tr) and E stand for deuterium, tritium and the electron.
std::optional<double> atomicWeight(std::string_view symbol);

/// "AR" and "ar" become "Ar".
std::string elementSymbol(std::string_view symbol);

} // namespace ignis
