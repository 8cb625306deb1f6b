// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Continuity.hpp"

#include "core/numerics/TimeSteps.hpp"
#include "foam/support/RestartField.hpp"

#include "backwardDdtScheme.H"
#include "fvMatrices.H"
#include "fvcSurfaceIntegrate.H"
#include "surfaceInterpolationScheme.H"

namespace Foam::ignisFoam::pimple {

namespace {

/// The share of a cell's mass that the predicted flux may remove. It is scaled down to keep to
/// this, as after a sudden ignition, whose outflow does not go on.
constexpr scalar maxPredictedLoss = 0.75;

/// The share of a cell's gas that may leave it in one part of a transfer.
constexpr scalar maxTransferCourant = 0.5;
constexpr label maxTransferParts = 10000;

/// Gives a field new values in the cells, which its boundaries follow where gas leaves.
void followOutflow(volScalarField& field, const scalarField& values,
                   const surfaceScalarField& flux) {
    for (fvPatchScalarField& patch : field.boundaryFieldRef()) {
        const labelUList& cells = patch.patch().faceCells();
        const scalarField& outflow = flux.boundaryField()[patch.patch().index()];
        forAll(patch, f) {
            patch[f] *= outflow[f] > 0 ? values[cells[f]] / field[cells[f]] : 1;
        }
    }
    field.primitiveFieldRef() = values;
    field.correctBoundaryConditions();
}

tmp<scalarField> divergence(const surfaceScalarField& flux) {
    auto result = tmp<scalarField>::New(flux.mesh().nCells(), 0.0);
    fvc::surfaceIntegrate(result.ref(), flux);
    return result;
}

} // namespace

Continuity::Continuity(Fields& fields, Sources& sources)
    : fields_(fields), sources_(sources),
      densityError_(restartable(fields.mesh, "rhoError"), fields.mesh,
                    dimensionedScalar(dimless, Zero)),
      predictedFlux_("phiPredicted", fields.phi) {
    ITstream& entry = fields.mesh.ddtScheme("ddt(rho,U)");
    const word scheme(entry);
    replacesScheme_ = scheme == "CrankNicolson";
    if (replacesScheme_) {
        Info << "The flow takes backward in place of CrankNicolson, to match its mass balance"
             << endl;
    }
    if (scheme == "backward" || replacesScheme_) {
        previousFlux_ =
            std::make_unique<surfaceScalarField>(restartable(fields.mesh, "phiMean"), fields.phi);
    } else if (scheme != (fields.timeStep.local() ? "localEuler" : "Euler")) {
        FatalIOErrorInFunction(entry)
            << "The time scheme " << scheme << " is not supported. Set the default of ddtSchemes "
            << "to Euler, backward, CrankNicolson or, for a steady flow, localEuler."
            << exit(FatalIOError);
    }
    if (fields.rho.nOldTimes() > 0) {
        fields.rho.oldTime() == fields.rho.oldTime() + (fields.rho * densityError_);
    }
    fields.rho.primitiveFieldRef() *= 1 + densityError_.primitiveField();
    fields.rho.correctBoundaryConditions();
    fields.rho.oldTime();
}

tmp<fv::ddtScheme<vector>> Continuity::momentumScheme() const {
    const fvMesh& mesh = fields_.mesh;
    if (replacesScheme_) {
        return tmp<fv::ddtScheme<vector>>(new fv::backwardDdtScheme<vector>(mesh));
    }
    return fv::ddtScheme<vector>::New(mesh, mesh.ddtScheme("ddt(rho,U)"));
}

tmp<surfaceScalarField> Continuity::meanFlux(const surfaceScalarField& phi) const {
    if (!previousFlux_) {
        return phi;
    }
    return weightOfPhi_ * phi + (1 - weightOfPhi_) * *previousFlux_;
}

tmp<surfaceScalarField> Continuity::fluxCorrection() const {
    return meanFlux(fields_.phi) - predictedFlux_;
}

void Continuity::predict() {
    const Time& time = fields_.mesh.time();
    rDeltaT_ = fields_.timeStep.reciprocals();
    weightOfPhi_ = secondOrder() && time.timeIndex() > 1
                       ? ignis::backwardWeight(time.deltaTValue(), time.deltaT0Value())
                       : 1;

    predictedDensity_ = oldDensity();
    volScalarField& rho = fields_.rho;
    if (sources_.hasTerms(rho)) {
        predictedDensity_ += sources_.linearised(rho).rate / rDeltaT_;
    }

    predictedFlux_ == meanFlux(fields_.phi);
    const scalarField loss(divergence(predictedFlux_) / rDeltaT_);
    const scalar scale = maxPredictedLoss / max(gMax(loss / predictedDensity_), maxPredictedLoss);
    predictedFlux_ *= dimensionedScalar("scale", dimless, scale);
    predictedDensity_ -= scale * loss;
    rho.primitiveFieldRef() = predictedDensity_;
    rho.correctBoundaryConditions();
}

/// What the pressure equation has settled is the volume that crosses each face. The mass follows
/// from the gas that is there, which changes on the way if the correction is large, as at a sudden
/// start.
void Continuity::correct(const surfaceScalarField& volume, const surfaceScalarField& weights,
                         const labelUList& fixedCells) {
    const fvMesh& mesh = fields_.mesh;
    const surfaceScalarField volumeFlux(volume * fluxCorrection());
    const scalarField& rho = fields_.rho;
    scalarField emptied(divergence(volumeFlux) / rDeltaT_);
    if (!fixedCells.empty()) {
        const scalarField lost(divergence(fluxCorrection()()) / (rho * rDeltaT_));
        UIndirectList<scalar>(emptied, fixedCells) = scalarField(lost, fixedCells);
    }
    const scalarField filled(predictedDensity_ / rho);
    const scalarField leastFilled(min(filled, filled - emptied));
    const scalarField outflow(0.5 * (emptied + fvc::surfaceSum(mag(volumeFlux))().primitiveField() /
                                                   (mesh.V().field() * rDeltaT_)));
    const scalar courant = gMin(leastFilled) > 0 ? max(gMax(outflow / leastFilled), 0.0) : GREAT;
    if (courant > maxTransferParts * maxTransferCourant) {
        FatalErrorInFunction << "The flow has changed too much in one step. Shorten the time step, "
                             << "or tighten the tolerance of the pressure solver."
                             << exit(FatalError);
    }
    const label parts = 1 + label(courant / maxTransferCourant);
    transfer_.fluxes.resize(parts);
    transfer_.weights =
        parts == 1 ? tmp<surfaceScalarField>::New("transferWeights", weights) : pos0(volumeFlux);

    volScalarField specificVolume(1.0 / fields_.rho);
    scalarField density(predictedDensity_);
    surfaceScalarField notTransferred(fluxCorrection());
    for (label part = 0; part < parts; ++part) {
        scalarField volumeOfGas((filled - emptied * (scalar(part) / parts)) / density);
        for (const label cell : fixedCells) {
            volumeOfGas[cell] = 1 / rho[cell];
        }
        followOutflow(specificVolume, volumeOfGas, volumeFlux);
        transfer_.fluxes.set(
            part,
            new surfaceScalarField(
                IOobject("transfer", mesh.time().timeName(), mesh, IOobject::NO_READ,
                         IOobject::NO_WRITE, false),
                volumeFlux / surfaceInterpolationScheme<scalar>::interpolate(
                                 specificVolume, tmp<surfaceScalarField>(transfer_.weights()))));
        density -= divergence(transfer_.fluxes[part]) / (scalar(parts) * rDeltaT_);
        notTransferred -= transfer_.fluxes[part] / scalar(parts);
    }
    fields_.phi -= notTransferred / weightOfPhi_;
    fields_.rho.primitiveFieldRef() = density;
    fields_.rho.correctBoundaryConditions();
}

void Continuity::finishStep() {
    if (previousFlux_) {
        *previousFlux_ == meanFlux(fields_.phi);
    }
    volScalarField& rho = fields_.rho;
    const scalarField balanced(rho.primitiveField());
    rho == fields_.thermo.rho();
    if (!fields_.timeStep.local()) {
        const scalarField error(balanced / rho.primitiveField() - 1);
        Info << "Density against the equation of state: largest error " << gMax(mag(error)) << endl;
        densityError_.primitiveFieldRef() = error;
        rho.primitiveFieldRef() = balanced;
        rho.correctBoundaryConditions();
    }
}

} // namespace Foam::ignisFoam::pimple
