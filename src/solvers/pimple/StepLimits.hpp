// SPDX-License-Identifier: GPL-3.0-or-later
// What limits the time step, by the keywords of reactingFoam.
#pragma once

#include "solvers/pimple/Fields.hpp"

namespace Foam::ignisFoam::pimple {

/// The largest Courant number of the flow at the present step.
scalar courantNumber(const Fields& fields);

/// Sets the local steps from the PIMPLE dictionary. The rates of reaction limit them once there are
/// any, which is after the first step.
void setLocalTimeSteps(Fields& fields, const dictionary& controls, bool afterFirstStep);

} // namespace Foam::ignisFoam::pimple
