// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/ReactionStep.hpp"

namespace Foam::ignisFoam {

defineTypeNameAndDebug(ReactionStep, 0);

} // namespace Foam::ignisFoam
