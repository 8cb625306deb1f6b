// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/flamelet/EqualDiffusion.hpp"

#include "core/support/InGroups.hpp"
#include "foam/support/GradientScheme.hpp"
#include "foam/transport/FaceSampler.hpp"
#include "foam/transport/InclinedFaces.hpp"

#include "fvcSurfaceIntegrate.H"
#include "zeroGradientFvPatchFields.H"

namespace Foam::ignisFoam::flamelet {

namespace {

using FieldList = std::vector<const volScalarField*>;

template <std::size_t count>
void addAcrossInnerFaces(const volScalarField* const* fields, const surfaceScalarField& diffusivity,
                         const scalarField& deltaCoeffs, double* const* inflows) {
    const fvMesh& mesh = diffusivity.mesh();
    const labelUList& owners = mesh.owner();
    const labelUList& neighbours = mesh.neighbour();
    const scalarField& areas = mesh.magSf();
    std::array<const scalar*, count> values{};
    std::array<scalar*, count> sums{};
    for (std::size_t k = 0; k < count; ++k) {
        values[k] = fields[k]->cdata();
        sums[k] = inflows[k];
    }
    forAll(neighbours, face) {
        const scalar conductance = diffusivity[face] * areas[face] * deltaCoeffs[face];
        const label owner = owners[face];
        const label neighbour = neighbours[face];
        for (std::size_t k = 0; k < count; ++k) {
            const scalar inward = conductance * (values[k][neighbour] - values[k][owner]);
            sums[k][owner] += inward;
            sums[k][neighbour] -= inward;
        }
    }
}

void addAcrossPatches(const volScalarField& field, const surfaceScalarField& diffusivity,
                      const surfaceScalarField& deltaCoeffs, double* inflow) {
    for (const fvPatchScalarField& faces : field.boundaryField()) {
        const fvPatch& patch = faces.patch();
        if (isType<zeroGradientFvPatchScalarField>(faces) ||
            (!faces.coupled() && fvPatch::constraintType(patch.type()))) {
            continue;
        }
        const scalarField inward(diffusivity.boundaryField()[patch.index()] * patch.magSf() *
                                 (faces.coupled()
                                      ? faces.snGrad(deltaCoeffs.boundaryField()[patch.index()])
                                      : faces.snGrad()));
        const labelUList& cells = patch.faceCells();
        forAll(cells, face) {
            inflow[cells[face]] += inward[face];
        }
    }
}

void addAcrossInclinedFaces(const FieldList& fields, const surfaceScalarField& diffusivity,
                            double* const* inflows) {
    const fvMesh& mesh = diffusivity.mesh();
    const InclinedFaces& inclined = InclinedFaces::New(mesh);
    const scalar* const corrections = inclined.findCorrections(fields);
    const labelList& faces = inclined.faces();
    const auto add = [&](label i, label cell, scalar factor) {
        for (std::size_t k = 0; k < fields.size(); ++k) {
            inflows[k][cell] += factor * corrections[i * fields.size() + k];
        }
    };
    const labelUList& owners = mesh.owner();
    const labelUList& neighbours = mesh.neighbour();
    const scalarField& areas = mesh.magSf();
    for (label i = 0; i < faces.size() && faces[i] < neighbours.size(); ++i) {
        const scalar factor = diffusivity[faces[i]] * areas[faces[i]];
        add(i, owners[faces[i]], factor);
        add(i, neighbours[faces[i]], -factor);
    }
    inclined.forEachCoupledFace([&](label i, const fvPatch& patch, label face) {
        add(i, patch.faceCells()[face],
            diffusivity.boundaryField()[patch.index()][face] * patch.magSf()[face]);
    });
}

} // namespace

void addEqualDiffusion(const FieldList& fields, const surfaceScalarField& diffusivity,
                       double* const* inflows) {
    const fvMesh& mesh = diffusivity.mesh();
    const tmp<fv::snGradScheme<scalar>> scheme = diffusionGradientScheme(mesh);
    const tmp<surfaceScalarField> deltaCoeffs = scheme().deltaCoeffs(*fields[0]);
    ignis::inGroups(fields.size(), [&](std::size_t k, auto count) {
        addAcrossInnerFaces<decltype(count)::value>(&fields[k], diffusivity, deltaCoeffs(),
                                                    inflows + k);
    });
    bool plainGradients = true;
    for (std::size_t k = 0; k < fields.size(); ++k) {
        addAcrossPatches(*fields[k], diffusivity, deltaCoeffs(), inflows[k]);
        plainGradients = plainGradients && hasGaussLinearGradient(mesh, fields[k]->name());
    }

    if (!scheme().corrected() || !InclinedFaces::New(mesh).any()) {
        return;
    }
    if (scheme().type() == "corrected" && plainGradients && InclinedFaces::New(mesh).supported()) {
        addAcrossInclinedFaces(fields, diffusivity, inflows);
        return;
    }
    for (std::size_t k = 0; k < fields.size(); ++k) {
        const volScalarField added(
            fvc::surfaceIntegrate(diffusivity * mesh.magSf() * scheme().correction(*fields[k])));
        forAll(added, cell) {
            inflows[k][cell] += added[cell] * mesh.V()[cell];
        }
    }
}

} // namespace Foam::ignisFoam::flamelet
