// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/FusedPressure.hpp"

#include <utility>

namespace Foam::ignisFoam::pimple {

FusedPressure::Schemes::Schemes(const volScalarField& p, bool consistent)
    : laplacian(fused::NormalGradientScheme::ofLaplacian(
          p.mesh(), FluxResponse::laplacianSchemeOf(p, consistent))) {
    if (consistent) {
        ofConsistent = fused::NormalGradientScheme::ofSnGrad(p.mesh(), "snGrad(" + p.name() + ')');
    }
}

FusedPressure::FusedPressure(Fields& fields, volScalarField& p, const Continuity& continuity,
                             const Convection& convection, fused::Gradient<scalar>& gradient)
    : fields_(fields), mesh_(fields.mesh), p_(p), continuity_(continuity), convection_(convection),
      response_(fields.rho, fields.U, fields.phi, p, gradient),
      volume_(fused::unregistered(mesh_, "faceVolume"), mesh_,
              dimensionedScalar("one", dimless / dimDensity, 1)) {}

void FusedPressure::borrowFaceVolume(FieldLoan& loan) {
    loan.lend(volume_);
    if (fields_.timeStep.local()) {
        volume_.primitiveFieldRef() = 1;
    }
}

void FusedPressure::begin(fvVectorMatrix& momentum, const fused::TimeScheme& time,
                          const std::optional<fused::NormalGradientScheme>& consistent,
                          FieldLoan& loan) {
    response_.begin(momentum, time, consistent, loan);
    loan_ = &loan;
}

void FusedPressure::beginCorrector() {
    response_.update();
    if (!fields_.timeStep.local()) {
        continuity_.findFaceVolume(convection_.weights(), volume_);
    }
}

fvScalarMatrix& FusedPressure::assemble(const Equations::ExcessVolume& gas,
                                        const fused::NormalGradientScheme& scheme, bool last) {
    if (matrix_) {
        p_.boundaryFieldRef().updateCoeffs();
    } else {
        matrix_ = std::make_unique<fvScalarMatrix>(p_, dimVolume / dimTime);
    }
    if (FieldLoan* const loan = std::exchange(loan_, nullptr)) {
        loan->lend(matrix_->upper(), mesh_.nInternalFaces());
        loan->lend(matrix_->diag(), mesh_.nCells());
        loan->lend(matrix_->source(), mesh_.nCells());
    }
    const scalarField& volumes = mesh_.V();
    const scalarField& rDeltaT = continuity_.rDeltaT();
    const scalar overWeight = 1 / continuity_.weightOfPhi();
    scalarField& diagonal = matrix_->diag();
    scalarField& source = matrix_->source();
    fused::forEachCell(mesh_, [&, overWeight](label cell) {
        const scalar perStep = volumes[cell] * rDeltaT[cell] * overWeight;
        diagonal[cell] = perStep * gas.compressibility[cell];
        source[cell] = perStep * gas.excessAtZeroPressure[cell];
    });
    addFaces(scheme, last);
    return *matrix_;
}

void FusedPressure::addFaces(const fused::NormalGradientScheme& scheme, bool last) {
    std::optional<fused::Sides<vector>> gradient;
    if (scheme.corrected()) {
        gradient.emplace(response_.gradient());
    }
    const fused::Response::OnFaces response(response_);
    const fused::Sides<scalar> p(p_);
    const surfaceScalarField& sizes = mesh_.magSf();
    const surfaceScalarField& weights = mesh_.weights();
    surfaceScalarField& phi = fields_.phi;
    phi.ref();
    scalarField& diagonal = matrix_->diag();
    scalarField& upper = matrix_->upper();
    scalarField& source = matrix_->source();
    auto& ofCell = matrix_->internalCoeffs();
    auto& ofBeyond = matrix_->boundaryCoeffs();

    // Enters the flux that does not depend on the solution, and returns the specific volume.
    const auto addKnownFlux = [&, m = continuity_.faceFluxes(),
                               overWeight = 1 / continuity_.weightOfPhi(),
                               last](const auto& face, auto flux) {
        const auto volume = face(volume_);
        face.addOutflow(source, -volume * overWeight * m.correction(face, flux));
        if (last) {
            face.set(phi, flux);
        }
        return volume;
    };

    fused::forEachTwoSidedFace(mesh_, [&, scheme, addKnownFlux](const auto& face) {
        const auto mobileArea = response.mobility(face) * face(sizes);
        auto flux = response.phiHbyA(face);
        if (gradient) {
            flux -= mobileArea * scheme.correction(face, face(weights), p, *gradient);
        }
        const auto conductance =
            addKnownFlux(face, flux) * mobileArea * face(scheme.coefficients());
        if constexpr (std::decay_t<decltype(face)>::inner) {
            face.set(upper, -conductance);
            face.add(diagonal, conductance, conductance);
        } else {
            ofCell[face.patch][face.index] = ofBeyond[face.patch][face.index] = conductance;
        }
    });
    for (const fvPatchScalarField& condition : p_.boundaryField()) {
        if (condition.coupled()) {
            continue;
        }
        const scalarField slopeOfCell(condition.gradientInternalCoeffs());
        const scalarField slopeGiven(condition.gradientBoundaryCoeffs());
        fused::forEachFaceOf<fused::OuterFace>(condition.patch(), [&](const auto& face) {
            const scalar factor =
                addKnownFlux(face, response.phiHbyA(face)) * response.mobility(face) * face(sizes);
            ofCell[face.patch][face.index] = -factor * slopeOfCell[face.index];
            ofBeyond[face.patch][face.index] = factor * slopeGiven[face.index];
        });
    }
}

void FusedPressure::finishFlux() {
    const fused::Sides<scalar> p(p_);
    const scalarField& upper = matrix_->upper();
    const auto& ofCell = matrix_->internalCoeffs();
    const auto& ofBeyond = matrix_->boundaryCoeffs();
    surfaceScalarField& phi = fields_.phi;
    phi.ref();
    fused::forEachFace(mesh_, [&](const auto& face) {
        using Face = std::decay_t<decltype(face)>;
        typename Face::Number volumeFlux = 0;
        if constexpr (Face::inner) {
            volumeFlux = face(upper) * fused::across(face, p);
        } else if constexpr (Face::twoSided) {
            volumeFlux = -ofCell[face.patch][face.index] * fused::across(face, p);
        } else {
            volumeFlux =
                ofCell[face.patch][face.index] * p[face.owner] - ofBeyond[face.patch][face.index];
        }
        face.set(phi, face(phi) + volumeFlux / face(volume_));
    });
}

} // namespace Foam::ignisFoam::pimple
