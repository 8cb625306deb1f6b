// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "volFields.H"
#include "extrapolatedCalculatedFvPatchFields.H"

#include <memory>

namespace Foam::ignisFoam {

/// A registered field of zeros that is written with the others. Its owner sets the cells, and
/// correctBoundaryConditions() copies them to the patches.
inline std::unique_ptr<volScalarField> outputField(const fvMesh& mesh, const word& name,
                                                   const dimensionSet& dimensions) {
    return std::make_unique<volScalarField>(
        IOobject(name, mesh.time().timeName(), mesh, IOobject::NO_READ, IOobject::AUTO_WRITE), mesh,
        dimensionedScalar(dimensions, Zero), extrapolatedCalculatedFvPatchScalarField::typeName);
}

} // namespace Foam::ignisFoam
