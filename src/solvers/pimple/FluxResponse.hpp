// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/Continuity.hpp"
#include "solvers/pimple/SolvedPressure.hpp"

#include "pimpleControl.H"

namespace Foam::ignisFoam::pimple {

/// The velocity and the mass flux as functions of the pressure, from the momentum equation
/// A U = H - ∇p + f with its neighbours' terms H held (Rhie and Chow, AIAA J. 21, 1983):
///
///     U = HbyA - rAtU ∇p,   phi = phiHbyA - mobility ∇p·Sf + phid p
///
/// With `consistent`, neighbours are taken to follow a cell, as in SIMPLEC. phid is there only with
/// `transonic`, where the density that the flux carries is implicit in the pressure.
struct FluxResponse {
    /// Also sets the gradient of p on the patches where that follows from the flux.
    FluxResponse(const fvVectorMatrix& momentum, Fields& fields, SolvedPressure& pressure,
                 const Sources& sources, const Continuity& continuity, const pimpleControl& pimple);

    /// The name that OpenFOAM's solvers give it.
    static word laplacianSchemeOf(const volScalarField& p, bool consistent) {
        return (consistent ? "laplacian(rhorAtU," : "laplacian(rhorAUf,") + p.name() + ')';
    }

    volScalarField& p;
    const word laplacianScheme;
    volScalarField rAU;
    volScalarField rAtU;
    surfaceScalarField mobility;
    volVectorField HbyA;
    surfaceScalarField phiHbyA;
    tmp<surfaceScalarField> phid;
};

} // namespace Foam::ignisFoam::pimple
