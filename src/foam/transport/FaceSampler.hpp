// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "snGradScheme.H"
#include "surfaceFields.H"
#include "volFields.H"

#include <vector>

namespace Foam::ignisFoam {

/// The surface-normal gradient scheme of diffusion: that of the laplacianSchemes entry
/// laplacian(rhoD,Yi), else of the default, else of the first entry.
tmp<fv::snGradScheme<scalar>> diffusionGradientScheme(const fvMesh& mesh);

/// A cell field at faces, a few at a time: linearly interpolated values and normal gradients.
class FaceSampler {
public:
    /// For values only.
    explicit FaceSampler(const volScalarField& field) : field_(field) {}

    /// The correction for non-orthogonality may be null.
    FaceSampler(const volScalarField& field, const surfaceScalarField& deltaCoeffs,
                const fv::snGradScheme<scalar>* correction);

    /// Moves from the internal faces on to a patch. Some patches exchange values between ranks.
    void selectPatch(label patch);

    /// Replaces the normal gradients on the selected patch.
    void setPatchGradients(const tmp<scalarField>& gradients) { patchGradients_ = gradients; }

    /// Where the results for the next faces go. A sampler for values only has no gradients.
    void into(double* values, double* gradients = nullptr) {
        values_ = values;
        gradients_ = gradients;
    }
    double* gradients() const { return gradients_; }

    /// All must be of one kind: with gradients, or without.
    static void sample(const std::vector<FaceSampler>& samplers, label first, label count);

private:
    template <std::size_t fields, bool withGradients>
    static void sampleInternal(const FaceSampler* samplers, label first, label count);

    double* values_ = nullptr;
    double* gradients_ = nullptr;
    scalarField patchValues_;
    scalarField patchGradients_;
    const volScalarField& field_;
    const surfaceScalarField* deltaCoeffs_ = nullptr;
    std::unique_ptr<surfaceScalarField> correction_;
    bool onPatch_ = false;
};

} // namespace Foam::ignisFoam
