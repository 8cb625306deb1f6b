// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "primitiveFields.H"
#include "volFieldsFwd.H"

namespace Foam::ignisFoam {

// The filter gives a cell half of the weight, and shares the rest equally among what lies across
// its faces: a cell, the value on a boundary or, across an empty face, the cell itself. On
// hexahedra it is (6 × the cell + its six neighbours)/12, and on any mesh its weights are positive.

/// filter(f²) - filter(f)²; exactly 0 where f is uniform.
scalarField similarityVariance(const volScalarField& f);

/// |∇f|², as three times the mean square of the slopes across a cell's faces.
scalarField squaredGradient(const volScalarField& f);

/// filter((filter(f) - f)²)
scalarField residualVariance(const volScalarField& f);

} // namespace Foam::ignisFoam
