// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/transport/FaceSampler.hpp"

#include "core/support/InGroups.hpp"

#include "surfaceInterpolationScheme.H"

#include <algorithm>
#include <array>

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

template <std::size_t fields, bool withGradients>
void FaceSampler::sampleInternal(const FaceSampler* samplers, label first, label count) {
    const fvMesh& mesh = samplers->field_.mesh();
    const label* owner = mesh.faceOwner().cdata() + first;
    const label* neighbour = mesh.faceNeighbour().cdata() + first;
    const scalar* weights = mesh.weights().cdata() + first;
    const scalar* deltas = withGradients ? samplers->deltaCoeffs_->cdata() + first : weights;
    std::array<const scalar*, fields> cells{};
    for (std::size_t k = 0; k < fields; ++k) {
        cells[k] = samplers[k].field_.cdata();
    }
    for (label i = 0; i < count; ++i) {
        const label from = owner[i];
        const label to = neighbour[i];
        const scalar weight = weights[i];
        const scalar delta = deltas[i];
#pragma GCC unroll 4
        for (std::size_t k = 0; k < fields; ++k) {
            const scalar beyond = cells[k][to];
            const scalar rise = beyond - cells[k][from];
            samplers[k].values_[i] = beyond - weight * rise;
            if constexpr (withGradients) {
                samplers[k].gradients_[i] = rise * delta;
            }
        }
    }
    for (std::size_t k = 0; k < fields; ++k) {
        for (label i = 0; samplers[k].correction_ && i < count; ++i) {
            samplers[k].gradients_[i] += (*samplers[k].correction_)[first + i];
        }
    }
}

void FaceSampler::sample(const std::vector<FaceSampler>& samplers, label first, label count) {
    if (samplers.front().onPatch_) {
        for (const FaceSampler& sampler : samplers) {
            std::copy_n(sampler.patchValues_.cdata() + first, count, sampler.values_);
            if (sampler.gradients_ != nullptr) {
                std::copy_n(sampler.patchGradients_.cdata() + first, count, sampler.gradients_);
            }
        }
        return;
    }
    ignis::inGroups(samplers.size(), [&](std::size_t k, auto fields) {
        if (samplers[k].gradients_ != nullptr) {
            sampleInternal<decltype(fields)::value, true>(&samplers[k], first, count);
        } else {
            sampleInternal<decltype(fields)::value, false>(&samplers[k], first, count);
        }
    });
}

} // namespace Foam::ignisFoam
