// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/fused/KineticEnergy.hpp"

namespace Foam::ignisFoam::pimple::fused {

ConvectionScheme KineticEnergy::readScheme(const fvMesh& mesh) {
    ConvectionScheme scheme(mesh, "div(phi,K)");
    if (scheme.limiter == ConvectionScheme::Limiter::ofVector) {
        throw NotCovered("div(phi,K) is a scheme for vectors");
    }
    return scheme;
}

void KineticEnergy::findRelease(const ConvectionScheme& scheme, const MeanFlux& m,
                                const scalarField& rDeltaT, scalarField& power, FieldLoan& loan) {
    loan.lend(mean_);
    const fvMesh& mesh = U_.mesh();
    const volVectorField& oldU = U_.oldTime();
    assignEverywhere(
        mean_, [](const vector& U, const vector& old) { return 0.25 * (magSqr(U) + magSqr(old)); },
        U_, oldU);
    const Sides<scalar> K(mean_);
    const bool limits = scheme.limiter != ConvectionScheme::Limiter::none;
    std::optional<Sides<vector>> gradient;
    if (limits || scheme.gradientShare > 0) {
        gradient.emplace(gradient_.of(mean_, limits ? word("grad(K)") : scheme.gradient));
    }

    const surfaceScalarField& weights = mesh.weights();
    const surfaceVectorField& faceCentres = mesh.Cf();
    scalarField& outflow = power;
    outflow = 0;
    forEachTwoSidedFace(mesh, [&, m, fixedShare = scheme.linearShare](const auto& face) {
        const auto flux = m.mean(face, face(phi_));
        NumberOf<decltype(face)> share = fixedShare;
        NumberOf<decltype(face)> alongGradient = 0;
        if (gradient) {
            const auto& slope = face.upwind(flux, *gradient);
            if (limits) {
                share = scheme.limitedShare(across(face, K), across(face, centres_) & slope);
            } else {
                alongGradient = scheme.gradientShare *
                                ((face(faceCentres) - face.upwind(flux, centres_)) & slope);
            }
        }
        const auto weight = ConvectionScheme::weight(share, face(weights), flux);
        face.addOutflow(outflow, flux * (interpolated(face, weight, K) + alongGradient));
    });
    forEachPatchFace<OuterFace>(mesh, [&](const OuterFace& face) {
        face.addOutflow(outflow, m.mean(face, face(phi_)) * face.beyond(K));
    });

    const scalarField& oldRho = rho_.oldTime();
    const scalarField& volumes = mesh.V();
    forEachCell(mesh, [&](label cell) {
        const scalar fall = oldRho[cell] * magSqr(oldU[cell]) - rho_[cell] * magSqr(U_[cell]);
        power[cell] = 0.5 * fall * rDeltaT[cell] - outflow[cell] / volumes[cell];
    });
}

} // namespace Foam::ignisFoam::pimple::fused
