// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <string>
#include <vector>

namespace ignis {

/// A legal and unique OpenFOAM field name for each species. Most names stay as they are, such as
/// CH2(S), CH2* and C3H51-2,3OOH. For the others:
///
///  1. Any character but letters, digits and _ - + * , # = ( ) [ ] becomes _. So do the
///     parentheses of a name in which they do not pair up.
///  2. A name that does not start with a letter or _ gets a leading _: 2-BTP becomes _2-BTP.
///  3. A name that solvers use for a field of their own (h, e, k, K, T, p, U and so on), that ends
///     in _0 as old-time fields do, or that another species has, gets trailing _ until it is free.
std::vector<std::string> fieldNames(const Mechanism& mechanism);

} // namespace ignis
