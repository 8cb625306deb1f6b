// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/fused/Momentum.hpp"

namespace Foam::ignisFoam::pimple::fused {

namespace {

/// A model is known by its name, as one that derives from these may have another stress.
const fvMesh& meshOfLinearStress(const compressible::turbulenceModel& turbulence) {
    static const wordList models{"Stokes",
                                 "kEpsilon",
                                 "RNGkEpsilon",
                                 "realizableKE",
                                 "buoyantKEpsilon",
                                 "LaunderSharmaKE",
                                 "kOmega",
                                 "kOmegaSST",
                                 "kOmegaSSTSAS",
                                 "kOmegaSSTLM",
                                 "SpalartAllmaras",
                                 "Smagorinsky",
                                 "WALE",
                                 "kEqn",
                                 "dynamicKEqn",
                                 "dynamicLagrangian",
                                 "kOmegaSSTDES",
                                 "kOmegaSSTDDES",
                                 "kOmegaSSTIDDES",
                                 "SpalartAllmarasDES",
                                 "SpalartAllmarasDDES",
                                 "SpalartAllmarasIDDES"};
    if (!models.found(turbulence.type())) {
        throw NotCovered("the turbulence model is " + turbulence.type());
    }
    return turbulence.mesh();
}

/// S·(∇Uᵀ - ⅔ (∇·U) I)
template <class Tensor, class Vector>
Vector transposedStrain(const Tensor& gradient, const Vector& area) {
    return (gradient & area) - (2.0 / 3.0 * tr(gradient)) * area;
}

} // namespace

Momentum::Schemes::Schemes(const compressible::turbulenceModel& turbulence)
    : convection(meshOfLinearStress(turbulence), "div(phi,U)"),
      viscous(NormalGradientScheme::ofLaplacian(turbulence.mesh(), "laplacian((rho*nuEff),U)")) {
    const word stress = "div(((rho*nuEff)*dev2(T(grad(U)))))";
    requireGaussLinear(stress, turbulence.mesh().divScheme(stress));
}

Momentum::Momentum(volVectorField& U, const surfaceScalarField& phi,
                   const compressible::turbulenceModel& turbulence, const Centres& centres,
                   Gradient<vector>& gradient)
    : mesh_(U.mesh()), U_(U), phi_(phi), turbulence_(turbulence), centres_(centres()),
      gradient_(gradient), viscosity_(mesh_, "muEff"), matrix_(U, dimForce) {}

void Momentum::borrowMatrix(FieldLoan& loan) {
    loan.lend(matrix_.upper(), mesh_.nInternalFaces());
    loan.lend(matrix_.lower(), mesh_.nInternalFaces());
    loan.lend(matrix_.diag(), mesh_.nCells());
    loan.lend(matrix_.source(), mesh_.nCells());
}

fvVectorMatrix& Momentum::assemble(const Schemes& schemes, const TimeScheme& time,
                                   const scalarField& rDeltaT, FieldLoan& loan) {
    loan.lend(viscosity_);
    gradient_.borrow(mesh_, loan);
    U_.boundaryFieldRef().updateCoeffs();
    updateViscosity();
    const Sides<tensor> gradient(gradient_.of(U_, "grad(U)"));
    setTimeTerms(time, rDeltaT);
    addFaces(schemes, gradient);
    addOuterFaces(gradient);
    return matrix_;
}

void Momentum::updateViscosity() {
    const tmp<volScalarField> mu = turbulence_.mu();
    if (turbulence_.type() == "Stokes") {
        assignEverywhere(
            viscosity_, [](scalar own) { return own; }, mu());
    } else {
        assignEverywhere(
            viscosity_, [](scalar own, scalar rho, scalar nut) { return own + rho * nut; }, mu(),
            turbulence_.rho(), turbulence_.nut()());
    }
}

void Momentum::setTimeTerms(const TimeScheme& time, const scalarField& rDeltaT) {
    const volScalarField& rho = turbulence_.rho();
    const scalarField& oldRho = rho.oldTime();
    const scalarField& olderRho = time.olderOf(rho);
    const vectorField& oldU = U_.oldTime();
    const vectorField& olderU = time.olderOf(U_);
    const scalarField& volumes = mesh_.V();
    scalarField& diagonal = matrix_.diag();
    vectorField& source = matrix_.source();
    forEachCell(mesh_, [&, time](label cell) {
        const scalar perStep = rDeltaT[cell] * volumes[cell];
        diagonal[cell] = perStep * time.now * rho[cell];
        source[cell] = (perStep * time.old * oldRho[cell]) * oldU[cell] -
                       (perStep * time.older * olderRho[cell]) * olderU[cell];
    });
}

void Momentum::addFaces(const Schemes& schemes, const Sides<tensor>& gradient) {
    const ConvectionScheme& scheme = schemes.convection;
    if (scheme.limiter == ConvectionScheme::Limiter::ofVector) {
        const Sides<vector> U(U_);
        addTwoSidedFaces(schemes, gradient, [&](const auto& face, auto flux) {
            const auto change = across(face, U);
            const auto predicted = across(face, centres_) & face.upwind(flux, gradient);
            return scheme.limitedShare(change & change, change & predicted);
        });
    } else if (scheme.limiter == ConvectionScheme::Limiter::ofScalar) {
        if (!squaredSpeed_) {
            squaredSpeed_ = std::make_unique<WorkField<scalar>>(mesh_, "magSqr(U)");
        }
        assignEverywhere(
            *squaredSpeed_, [](const vector& U) { return magSqr(U); }, U_);
        const Sides<scalar> squared(*squaredSpeed_);
        const Sides<vector> slope(squaredSpeedGradient_.of(*squaredSpeed_, "grad(magSqr(U))"));
        addTwoSidedFaces(schemes, gradient, [&](const auto& face, auto flux) {
            return scheme.limitedShare(across(face, squared),
                                       across(face, centres_) & face.upwind(flux, slope));
        });
    } else {
        addTwoSidedFaces(schemes, gradient, [share = scheme.linearShare](const auto&, auto flux) {
            return decltype(flux)(share);
        });
    }
}

template <class LinearShare>
void Momentum::addTwoSidedFaces(const Schemes& schemes, const Sides<tensor>& gradient,
                                LinearShare linearShare) {
    const scalar gradientShare = schemes.convection.gradientShare;
    std::optional<Sides<tensor>> other;
    if (const word& name = schemes.convection.gradient; gradientShare > 0 && name != "grad(U)") {
        other.emplace(convectedGradient_.of(U_, name));
    }
    const Sides<tensor>& convected = other ? *other : gradient;

    const NormalGradientScheme viscous = schemes.viscous;
    const Sides<vector> U(U_);
    const Sides<scalar> mu(viscosity_);
    const surfaceVectorField& areas = mesh_.Sf();
    const surfaceScalarField& sizes = mesh_.magSf();
    const surfaceScalarField& weights = mesh_.weights();
    const surfaceVectorField& faceCentres = mesh_.Cf();
    scalarField& upper = matrix_.upper();
    scalarField& lower = matrix_.lower();
    scalarField& diagonal = matrix_.diag();
    vectorField& source = matrix_.source();
    auto& ofCell = matrix_.internalCoeffs();
    auto& ofBeyond = matrix_.boundaryCoeffs();

    forEachTwoSidedFace(mesh_, [&, viscous, gradientShare](const auto& face) {
        const auto flux = face(phi_);
        const auto w = face(weights);
        const auto& area = face(areas);
        const auto viscousArea = interpolated(face, w, mu) * face(sizes);

        auto inflow = (w * mu[face.owner]) * transposedStrain(gradient[face.owner], area) +
                      ((1 - w) * face.beyond(mu)) * transposedStrain(face.beyond(gradient), area);
        if (viscous.corrected()) {
            inflow += viscousArea * viscous.correction(face, w, U, gradient);
        }
        if (gradientShare > 0) {
            const auto way = face(faceCentres) - face.upwind(flux, centres_);
            inflow -= (gradientShare * flux) * (way & face.upwind(flux, convected));
        }
        face.addOutflow(source, inflow);

        // The outflow that is implicit is own U_owner + beyond U_beyond.
        const auto convectedOwn = ConvectionScheme::weight(linearShare(face, flux), w, flux) * flux;
        const auto own = convectedOwn + viscousArea * face(viscous.coefficients());
        const auto beyond = flux - own;
        if constexpr (std::decay_t<decltype(face)>::inner) {
            face.set(upper, beyond);
            face.set(lower, -own);
            face.add(diagonal, own, -beyond);
        } else {
            ofCell[face.patch][face.index] = vector(own, own, own);
            ofBeyond[face.patch][face.index] = -vector(beyond, beyond, beyond);
        }
    });
}

void Momentum::addOuterFaces(const Sides<tensor>& gradient) {
    vectorField& source = matrix_.source();
    for (const fvPatchVectorField& U : U_.boundaryField()) {
        const fvPatch& patch = U.patch();
        if (patch.coupled()) {
            continue;
        }
        const label index = patch.index();
        const scalarField& weights = mesh_.weights().boundaryField()[index];
        const vectorField valueOfCell(U.valueInternalCoeffs(weights));
        const vectorField valueGiven(U.valueBoundaryCoeffs(weights));
        const vectorField slopeOfCell(U.gradientInternalCoeffs());
        const vectorField slopeGiven(U.gradientBoundaryCoeffs());
        const scalarField& flux = phi_.boundaryField()[index];
        const scalarField& mu = viscosity_.boundaryField()[index];
        const vectorField& areas = patch.Sf();
        const scalarField& sizes = patch.magSf();
        vectorField& ofCell = matrix_.internalCoeffs()[index];
        vectorField& given = matrix_.boundaryCoeffs()[index];
        forEachFaceOf<OuterFace>(patch, [&](const OuterFace& face) {
            const label f = face.index;
            ofCell[f] = flux[f] * valueOfCell[f] - mu[f] * sizes[f] * slopeOfCell[f];
            given[f] = mu[f] * sizes[f] * slopeGiven[f] - flux[f] * valueGiven[f];
            source[face.owner] += mu[f] * transposedStrain(face.beyond(gradient), areas[f]);
        });
    }
}

} // namespace Foam::ignisFoam::pimple::fused
