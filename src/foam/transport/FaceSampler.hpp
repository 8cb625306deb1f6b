// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "snGradScheme.H"
#include "surfaceFields.H"
#include "volFields.H"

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

    void sample(label first, label count, double* values, double* gradients = nullptr) const;

private:
    scalarField patchValues_;
    scalarField patchGradients_;
    const volScalarField& field_;
    const surfaceScalarField* deltaCoeffs_ = nullptr;
    std::unique_ptr<surfaceScalarField> correction_;
    bool onPatch_ = false;
};

} // namespace Foam::ignisFoam
