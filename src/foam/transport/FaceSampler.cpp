// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/transport/FaceSampler.hpp"

#include "surfaceInterpolationScheme.H"

#include <algorithm>

namespace Foam::ignisFoam {

tmp<fv::snGradScheme<scalar>> diffusionGradientScheme(const fvMesh& mesh) {
    const dictionary schemes = mesh.schemesDict().subOrEmptyDict("laplacianSchemes");
    std::vector<const entry*> candidates{schemes.findEntry("laplacian(rhoD,Yi)"),
                                         schemes.findEntry("default")};
    for (const entry& other : schemes) {
        candidates.push_back(&other);
    }
    for (const entry* candidate : candidates) {
        if (candidate != nullptr && candidate->stream().size() > 1) {
            // As in "Gauss linear corrected": the gradient's scheme follows the interpolation's.
            ITstream& text = candidate->stream();
            const word method(text);
            surfaceInterpolationScheme<scalar>::New(mesh, text);
            return fv::snGradScheme<scalar>::New(mesh, text);
        }
    }
    IStringStream fallback("corrected");
    return fv::snGradScheme<scalar>::New(mesh, fallback);
}

FaceSampler::FaceSampler(const volScalarField& field, const surfaceScalarField& deltaCoeffs,
                         const fv::snGradScheme<scalar>* correction)
    : field_(field), deltaCoeffs_(&deltaCoeffs),
      correction_(correction != nullptr ? correction->correction(field).ptr() : nullptr) {}

void FaceSampler::selectPatch(label patch) {
    onPatch_ = true;
    const fvPatchScalarField& boundary = field_.boundaryField()[patch];
    if (!boundary.coupled()) {
        patchValues_ = boundary;
        if (deltaCoeffs_ != nullptr) {
            patchGradients_ = boundary.snGrad();
        }
        return;
    }
    const scalarField& weights = field_.mesh().weights().boundaryField()[patch];
    const labelUList& cells = boundary.patch().faceCells();
    patchValues_ = boundary.patchNeighbourField();
    patchGradients_.resize(cells.size());
    forAll(cells, i) {
        const scalar rise = patchValues_[i] - field_[cells[i]];
        patchValues_[i] -= weights[i] * rise;
        if (deltaCoeffs_ != nullptr) {
            patchGradients_[i] = rise * deltaCoeffs_->boundaryField()[patch][i] +
                                 (correction_ ? correction_->boundaryField()[patch][i] : 0);
        }
    }
}

void FaceSampler::sample(label first, label count, double* __restrict values,
                         double* __restrict gradients) const {
    if (onPatch_) {
        std::copy_n(patchValues_.cdata() + first, count, values);
        if (gradients != nullptr) {
            std::copy_n(patchGradients_.cdata() + first, count, gradients);
        }
        return;
    }
    const fvMesh& mesh = field_.mesh();
    const scalar* cell = field_.cdata();
    const label* owner = mesh.faceOwner().cdata() + first;
    const label* neighbour = mesh.faceNeighbour().cdata() + first;
    const scalar* weight = mesh.weights().cdata() + first;
    if (gradients == nullptr) {
        for (label i = 0; i < count; ++i) {
            values[i] = cell[neighbour[i]] - weight[i] * (cell[neighbour[i]] - cell[owner[i]]);
        }
        return;
    }
    const scalar* delta = deltaCoeffs_->cdata() + first;
    for (label i = 0; i < count; ++i) {
        const scalar rise = cell[neighbour[i]] - cell[owner[i]];
        values[i] = cell[neighbour[i]] - weight[i] * rise;
        gradients[i] = rise * delta[i];
    }
    if (correction_) {
        const scalar* correction = correction_->cdata() + first;
        for (label i = 0; i < count; ++i) {
            gradients[i] += correction[i];
        }
    }
}

} // namespace Foam::ignisFoam
