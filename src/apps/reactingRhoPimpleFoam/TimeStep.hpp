// SPDX-License-Identifier: GPL-3.0-or-later
// The length of the next step, by the keywords of reactingFoam.
#pragma once

#include "apps/reactingRhoPimpleFoam/Fields.hpp"
#include "foam/chemistry/ReactionRates.hpp"

namespace Foam::ignisFoam {

/// Logs the Courant number and, with adjustTimeStep, steers it to maxCo.
void adjustTimeStep(const Fields& fields, Time& time);

/// Sets Fields::rDeltaT from the PIMPLE dictionary. The rates are null until there are any.
void setLocalTimeSteps(Fields& fields, const dictionary& controls, const ReactionRates* rates);

} // namespace Foam::ignisFoam
