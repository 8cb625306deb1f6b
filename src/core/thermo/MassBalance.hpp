// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

namespace ignis {

/// Whether every reaction conserves every element.
bool conservesElements(const Mechanism& mechanism);

/// Removes the rounding of tabulated molar masses, by the least relative change with which every
/// reaction conserves mass to round-off. Returns false, and changes nothing, if a reaction is
/// further out of balance than rounding explains.
bool balanceMolarMasses(Mechanism& mechanism);

} // namespace ignis
