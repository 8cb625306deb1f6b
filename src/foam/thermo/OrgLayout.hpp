// SPDX-License-Identifier: GPL-3.0-or-later
// Cases of openfoam.org 8 and later have a multiComponentMixture, and keep their reactions in
// chemistryProperties.
#pragma once

#include "basicThermo.H"

namespace Foam::ignisFoam {

/// Whether the thermo's mixture is one that reads no reactions itself.
bool hasOrgLayout(const basicThermo& thermo);

/// The `reactions` of chemistryProperties, with their types as openfoam.com spells them. Empty if
/// there are none.
dictionary readOrgReactions(const basicThermo& thermo);

} // namespace Foam::ignisFoam
