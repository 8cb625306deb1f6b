// SPDX-License-Identifier: GPL-3.0-or-later
// The only place that tests the version of OpenFOAM.
#pragma once

#if OPENFOAM < 1912
#error "ignisFoam needs OpenFOAM v1912 or later from openfoam.com"
#endif
