// SPDX-License-Identifier: GPL-3.0-or-later
// Keeps a run from starting on a damaged time folder, and from leaving one unnoticed.
#pragma once

#include "fvMesh.H"
#include "volFieldsFwd.H"

namespace Foam::ignisFoam {

/// Stops if the writing of the start time was cut short. OpenFOAM would take Ydefault for a species
/// whose file is missing or has no header, and say nothing. Collective.
void checkStartTime(const fvMesh& mesh, const UPtrList<volScalarField>& species);

/// Stops if a field that was read from the start time holds a NaN or an infinity.
void checkFieldsRead(const fvMesh& mesh);

/// Time::write(), which here stops rather than write what is not a number or go on after a failure.
/// The file `unfinished.<time>` stands in the case for as long as that time is incomplete.
void writeOrStop(const fvMesh& mesh);

} // namespace Foam::ignisFoam
