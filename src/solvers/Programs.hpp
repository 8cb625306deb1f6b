// SPDX-License-Identifier: GPL-3.0-or-later
// The solvers as programs, for a main() that needs no header of OpenFOAM.
#pragma once

namespace Foam::ignisFoam {

int reactingRhoCentralFoam(int argc, char** argv);
int reactingRhoPimpleFoam(int argc, char** argv);

} // namespace Foam::ignisFoam
