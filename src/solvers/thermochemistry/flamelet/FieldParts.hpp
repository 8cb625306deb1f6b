// SPDX-License-Identifier: GPL-3.0-or-later
// The model makes most of its fields itself, with boundary conditions that follow those of Z.
#pragma once

#include "inletOutletFvPatchFields.H"
#include "mixedFvPatchFields.H"
#include "volFields.H"
#include "zeroGradientFvPatchFields.H"

#include <memory>
#include <vector>

namespace Foam::ignisFoam::flamelet {

/// The cells of a field, the faces of a patch, or the values of the gas that may enter there.
struct Part {
    label patch = -1;
    bool inflow = false;

    const scalarField& of(const volScalarField& field) const {
        if (patch < 0) {
            return field.primitiveField();
        }
        const fvPatchScalarField& faces = field.boundaryField()[patch];
        const auto* mixed = inflow ? dynamic_cast<const mixedFvPatchScalarField*>(&faces) : nullptr;
        return mixed != nullptr ? mixed->refValue() : faces;
    }

    scalarField& in(volScalarField& field) const { return const_cast<scalarField&>(of(field)); }
};

/// The cells and each patch. `withInflows` adds the inflow of each patch where Z has one.
inline std::vector<Part> partsOf(const volScalarField& Z, bool withInflows = false) {
    std::vector<Part> parts(1);
    forAll(Z.boundaryField(), patch) {
        if (withInflows && isA<mixedFvPatchScalarField>(Z.boundaryField()[patch])) {
            parts.push_back({patch, true});
        }
        parts.push_back({patch});
    }
    return parts;
}

/// A field of zeros that is written with the others. It is fixedValue where the model fixes its
/// value, inletOutlet where the model is mixed, and otherwise zeroGradient.
inline std::unique_ptr<volScalarField> fieldLike(const volScalarField& model, const word& name) {
    const fvMesh& mesh = model.mesh();
    wordList types;
    for (const fvPatchScalarField& patch : model.boundaryField()) {
        types.append(fvPatch::constraintType(patch.patch().type()) ? patch.patch().type()
                     : isA<mixedFvPatchScalarField>(patch) ? inletOutletFvPatchScalarField::typeName
                     : patch.fixesValue()                  ? word("fixedValue")
                                          : zeroGradientFvPatchScalarField::typeName);
    }
    return std::make_unique<volScalarField>(
        IOobject(name, mesh.time().timeName(), mesh, IOobject::NO_READ, IOobject::AUTO_WRITE), mesh,
        dimensionedScalar(dimless, Zero), types);
}

} // namespace Foam::ignisFoam::flamelet
