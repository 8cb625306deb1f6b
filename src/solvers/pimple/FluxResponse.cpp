// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/FluxResponse.hpp"

#include "constrainHbyA.H"
#include "constrainPressure.H"
#include "fvcFlux.H"
#include "fvcReconstruct.H"
#include "fvcSnGrad.H"
#include "surfaceInterpolate.H"

namespace Foam::ignisFoam::pimple {

FluxResponse::FluxResponse(const fvVectorMatrix& momentum, Fields& fields, SolvedPressure& pressure,
                           const Sources& sources, const Continuity& continuity,
                           const pimpleControl& pimple)
    : p(pressure.field()), laplacianScheme(laplacianSchemeOf(p, pimple.consistent())),
      rAU("rAU", 1.0 / momentum.A()), rAtU("rAtU", rAU),
      mobility("rhorAUf", fvc::interpolate(fields.rho * rAU)),
      HbyA(constrainHbyA(rAU * momentum.H(), fields.U, p)),
      phiHbyA("phiHbyA", fvc::flux(fields.rho * HbyA) +
                             fields.rotatingFrames.zeroFilter(
                                 mobility * continuity.momentumScheme().ref().fvcDdtPhiCorr(
                                                fields.rho, fields.U, fields.phi))) {
    const volScalarField& rho = fields.rho;
    const surfaceScalarField rhof(fvc::interpolate(rho));
    fields.rotatingFrames.makeRelative(rhof, phiHbyA);

    if (const tmp<surfaceScalarField> force = sources.faceForce(); force.valid()) {
        phiHbyA += mobility * force();
        HbyA += rAU * fvc::reconstruct(force());
    }
    if (pimple.consistent()) {
        rAtU = 1.0 / (1.0 / rAU - momentum.H1());
        const surfaceScalarField addedMobility(fvc::interpolate(rho * (rAtU - rAU)));
        phiHbyA += addedMobility * fvc::snGrad(p) * fields.mesh.magSf();
        HbyA += (rAtU - rAU) * pressure.gradient();
        mobility += addedMobility;
    }
    constrainPressure(p, rho, fields.U, phiHbyA, mobility, fields.rotatingFrames);

    if (pimple.transonic()) {
        const volScalarField& psi = fields.thermo.psi();
        phid = fvc::interpolate(psi) / rhof * phiHbyA;
        phiHbyA -= fvc::interpolate(psi * p) / rhof * phiHbyA;
    }
}

} // namespace Foam::ignisFoam::pimple
