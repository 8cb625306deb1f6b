// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include "basicThermo.H"

#include <memory>

namespace Foam::ignisFoam {

/// The mechanism of a multi-species thermo, from whichever reader the case names, with the species
/// in the order of the thermo's composition. Built once for each thermo. A reaction or thermo type
/// that the core cannot represent is a fatal error that names it.
std::shared_ptr<const ignis::Mechanism> caseMechanism(const basicThermo& thermo);

} // namespace Foam::ignisFoam
