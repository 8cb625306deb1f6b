// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/fused/Gradient.hpp"
#include "solvers/pimple/fused/MeanFlux.hpp"

namespace Foam::ignisFoam::pimple::fused {

/// What the kinetic energy K = U²/2 gives up: -∂(ρK)/∂t - ∇·(mK), as the mean over a step.
class KineticEnergy {
public:
    /// That of div(phi,K). Throws NotCovered.
    static ConvectionScheme readScheme(const fvMesh& mesh);

    KineticEnergy(const volScalarField& rho, const volVectorField& U, const surfaceScalarField& phi,
                  const Centres& centres)
        : rho_(rho), U_(U), phi_(phi), centres_(centres()), mean_(U.mesh(), "K") {}

    /// Sets `power`, in W/m³.
    void findRelease(const ConvectionScheme& scheme, const MeanFlux& m, const scalarField& rDeltaT,
                     scalarField& power, FieldLoan& loan);

private:
    const volScalarField& rho_;
    const volVectorField& U_;
    const surfaceScalarField& phi_;
    const Sides<vector>& centres_;
    WorkField<scalar> mean_; ///< of K at the start and at the end of the step
    Gradient<scalar> gradient_;
};

} // namespace Foam::ignisFoam::pimple::fused
