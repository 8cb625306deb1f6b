// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"
#include "core/flames/premixed/Flame.hpp"

#include <string>

namespace ignis {

/// Text that changes with any rate, thermo fit or transport property on which a flame depends. It
/// holds their values at a few states, rounded so that instruction sets agree.
std::string flameFingerprint(const Mechanism& mechanism, const FlameTransport& transport, double p);

} // namespace ignis
