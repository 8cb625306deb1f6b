// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/fused/Response.hpp"

#include "fixedFluxExtrapolatedPressureFvPatchScalarField.H"
#include "localEulerDdtScheme.H"

namespace Foam::ignisFoam::pimple::fused {

Response::OnFaces::OnFaces(const Response& response)
    : areas_(response.mesh_.Sf()), weights_(response.mesh_.weights()), rho_(response.rho_),
      rAU_(response.rAU_), rAtU_(response.rAtU()), HbyA_(response.HbyA_),
      oldFluxExcess_(response.oldFluxExcess_),
      consistentFlux_(response.consistent_ ? &response.consistent_->flux : nullptr) {}

Response::Consistent::Consistent(const fvMesh& mesh, const NormalGradientScheme& normalGradient)
    : scheme(normalGradient), rAtU(mesh, "rAtU"), velocity(mesh, "consistentVelocity"),
      flux(unregistered(mesh, "consistentFlux"), mesh, dimensionedScalar(dimless, Zero)) {}

Response::Response(const volScalarField& rho, volVectorField& U, const surfaceScalarField& phi,
                   volScalarField& p, Gradient<scalar>& gradient)
    : mesh_(U.mesh()), rho_(rho), U_(U), phi_(phi), p_(p), gradient_(gradient), rAU_(mesh_, "rAU"),
      HbyA_(mesh_, "HbyA"),
      oldFluxExcess_(unregistered(mesh_, "ddtCorr"), mesh_, dimensionedScalar(dimless, Zero)) {}

void Response::begin(fvVectorMatrix& momentum, const TimeScheme& time,
                     const std::optional<NormalGradientScheme>& consistent, FieldLoan& loan) {
    momentum_ = &momentum;
    loan.lend(rAU_);
    loan.lend(HbyA_);
    loan.lend(oldFluxExcess_);
    if (!consistent) {
        consistent_.reset();
    } else if (consistent_) {
        consistent_->scheme = *consistent;
    } else {
        consistent_ = std::make_unique<Consistent>(mesh_, *consistent);
    }
    invertDiagonal();
    findOldFluxExcess(time);
}

/// The components share the mean of what their boundary conditions add to the diagonal.
void Response::invertDiagonal() {
    const scalarField& volumes = mesh_.V();
    scalarField& diagonal = rAU_.primitiveFieldRef();
    diagonal = momentum_->diag();
    const auto& ofCell = momentum_->internalCoeffs();
    forEachBoundaryFace(mesh_, [&](const auto& face) {
        diagonal[face.owner] += cmptAv(ofCell[face.patch][face.index]);
    });
    if (consistent_) {
        const scalarField& upper = momentum_->upper();
        const scalarField& lower = momentum_->lower();
        const auto& ofBeyond = momentum_->boundaryCoeffs();
        scalarField& rowSums = consistent_->rAtU.primitiveFieldRef();
        rowSums = diagonal;
        forEachInnerFace(mesh_, [&](const InnerFace& face) {
            rowSums[face.owner] += upper[face.index];
            rowSums[face.neighbour] += lower[face.index];
        });
        forEachPatchFace<CoupledFace>(mesh_, [&](const CoupledFace& face) {
            rowSums[face.owner] -= ofBeyond[face.patch][face.index].x();
        });
        divide(rowSums, volumes, rowSums);
        consistent_->rAtU.updatePatches();
    }
    divide(diagonal, volumes, diagonal);
    rAU_.updatePatches();
}

/// HbyA holds the old momentum of the cells, where the flux should hold its own old value (Choi,
/// Numer. Heat Transfer A 36, 1999). This is the difference, over the time step. As in OpenFOAM, it
/// fades where it is as large as the flux, unless the scheme sets its share, and is zero on
/// boundaries other than constraints.
void Response::findOldFluxExcess(const TimeScheme& time) {
    const Sides<scalar> oldRho(rho_.oldTime());
    const Sides<scalar> olderRho(time.olderOf(rho_));
    const Sides<vector> oldU(U_.oldTime());
    const Sides<vector> olderU(time.olderOf(U_));
    const surfaceScalarField& oldPhi = phi_.oldTime();
    const surfaceScalarField& olderPhi = time.olderOf(phi_);
    const surfaceVectorField& areas = mesh_.Sf();
    const surfaceScalarField& weights = mesh_.weights();
    const scalar rDeltaT = 1 / mesh_.time().deltaTValue();
    std::optional<Sides<scalar>> localRDeltaT;
    if (time.local) {
        localRDeltaT.emplace(fv::localEulerDdt::localRDeltaT(mesh_));
    }

    const auto setExcess = [&, time, rDeltaT](const auto& face) {
        const auto& area = face(areas);
        const auto w = face(weights);
        const auto excessOf = [&](auto flux, const Sides<scalar>& rho, const Sides<vector>& U) {
            return flux - blend(face, w, rho[face.owner] * (area & U[face.owner]),
                                face.beyond(rho) * (area & face.beyond(U)));
        };
        const auto old = excessOf(face(oldPhi), oldRho, oldU);
        const auto older = time.threeLevels ? excessOf(face(olderPhi), olderRho, olderU) : 0;
        const auto size = mag(face(oldPhi)) + SMALL;
        const auto share =
            time.fluxCoupling < 0 ? max(size - mag(old), 0.0) / size : time.fluxCoupling;
        face.set(oldFluxExcess_,
                 share * (time.old * old - time.older * older) *
                     (localRDeltaT ? interpolated(face, w, *localRDeltaT) : rDeltaT));
    };
    forEachTwoSidedFace(mesh_, setExcess);
    for (const fvPatch& patch : mesh_.boundary()) {
        if (!patch.coupled() && polyPatch::constraintType(patch.type())) {
            forEachFaceOf<OuterFace>(patch, setExcess);
        }
    }
}

void Response::update() {
    findHbyA();
    if (consistent_) {
        findConsistentTerms();
    }
    constrainPressure();
}

void Response::findHbyA() {
    const scalarField& upper = momentum_->upper();
    const scalarField& lower = momentum_->lower();
    const auto& ofCell = momentum_->internalCoeffs();
    const auto& ofBeyond = momentum_->boundaryCoeffs();
    const Sides<vector> U(U_);
    vectorField& H = HbyA_.primitiveFieldRef();
    H = momentum_->source();
    forEachInnerFace(mesh_, [&](const InnerFace& face) {
        H[face.owner] -= upper[face.index] * U[face.neighbour];
        H[face.neighbour] -= lower[face.index] * U[face.owner];
    });
    forEachBoundaryFace(mesh_, [&](const auto& face) {
        const vector& own = ofCell[face.patch][face.index];
        const vector& beyond = ofBeyond[face.patch][face.index];
        H[face.owner] += cmptMultiply(vector::uniform(cmptAv(own)) - own, U[face.owner]) +
                         (face.twoSided ? vector(cmptMultiply(beyond, face.beyond(U))) : beyond);
    });

    const auto valid = mesh_.validComponents<vector>();
    const vector solved(valid[0] == -1 ? 0 : 1, valid[1] == -1 ? 0 : 1, valid[2] == -1 ? 0 : 1);
    const scalarField& volumes = mesh_.V();
    forEachCell(mesh_, [&, solved](label cell) {
        H[cell] = cmptMultiply(rAU_[cell] / volumes[cell] * solved, H[cell]);
    });
    HbyA_.updatePatches();
    for (const fvPatchVectorField& given : U_.boundaryField()) {
        const label patch = given.patch().index();
        if (!given.assignable() &&
            !isA<fixedFluxExtrapolatedPressureFvPatchScalarField>(p_.boundaryField()[patch])) {
            HbyA_.boundaryFieldRef()[patch] == given;
        }
    }
}

void Response::findConsistentTerms() {
    const volVectorField& oldGradient = gradient();
    assignEverywhere(
        consistent_->velocity,
        [](scalar rAtU, scalar rAU, const vector& slope) { return (rAtU - rAU) * slope; },
        consistent_->rAtU, rAU_, oldGradient);

    const OnFaces faces(*this);
    const Sides<scalar> rAU(rAU_);
    const Sides<scalar> p(p_);
    const Sides<vector> slope(oldGradient);
    const NormalGradientScheme& scheme = consistent_->scheme;
    const surfaceScalarField& sizes = mesh_.magSf();
    const surfaceScalarField& weights = mesh_.weights();
    const auto setFlux = [&](const auto& face, auto alongNormal) {
        face.set(consistent_->flux, (faces.mobility(face) - faces.timesDensity(face, rAU)) *
                                        face(sizes) * alongNormal);
    };
    forEachTwoSidedFace(mesh_, [&](const auto& face) {
        setFlux(face,
                face(scheme.coefficients()) * across(face, p) +
                    (scheme.corrected() ? scheme.correction(face, face(weights), p, slope) : 0));
    });
    for (const fvPatchScalarField& patch : p_.boundaryField()) {
        if (!patch.coupled()) {
            const scalarField alongNormal(patch.snGrad());
            forEachFaceOf<OuterFace>(patch.patch(), [&](const OuterFace& face) {
                setFlux(face, alongNormal[face.index]);
            });
        }
    }
}

void Response::constrainPressure() {
    for (fvPatchScalarField& condition : p_.boundaryFieldRef()) {
        auto* const fixedFlux = dynamic_cast<fixedFluxPressureFvPatchScalarField*>(&condition);
        if (fixedFlux == nullptr) {
            continue;
        }
        const OnFaces faces(*this);
        const fvPatch& patch = condition.patch();
        const scalarField given(rho_.boundaryField()[patch.index()] *
                                (patch.Sf() & U_.boundaryField()[patch.index()]));
        const scalarField& sizes = patch.magSf();
        scalarField alongNormal(patch.size());
        forEachFaceOf<OuterFace>(patch, [&](const OuterFace& face) {
            alongNormal[face.index] = (faces.phiHbyA(face) - given[face.index]) /
                                      (sizes[face.index] * faces.mobility(face));
        });
        fixedFlux->updateSnGrad(alongNormal);
    }
}

void Response::correctVelocity() {
    if (consistent_) {
        assignEverywhere(HbyA_, std::plus<>(), HbyA_, consistent_->velocity);
    }
    const volVectorField& slope = gradient();
    const volScalarField& factor = rAtU();
    vectorField& cells = U_.primitiveFieldRef();
    forEachCell(mesh_, [&](label cell) { cells[cell] = HbyA_[cell] - factor[cell] * slope[cell]; });

    // Each condition decides what it makes of the values that it is assigned.
    for (fvPatchVectorField& U : U_.boundaryFieldRef()) {
        if (const label patch = U.patch().index(); !U.coupled()) {
            fvPatchVectorField& values = HbyA_.boundaryFieldRef()[patch];
            forAll(values, f) {
                values[f] -= factor.boundaryField()[patch][f] * slope.boundaryField()[patch][f];
            }
            U = values;
        }
    }
}

} // namespace Foam::ignisFoam::pimple::fused
