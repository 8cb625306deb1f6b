// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/Continuity.hpp"

#include "fvMatrices.H"
#include "fvOptions.H"
#include "fvcSurfaceIntegrate.H"
#include "upwind.H"

namespace Foam::ignisFoam {

namespace {

/// The share of a cell's mass that the predicted flux may remove. It is scaled down to keep to
/// this, as after a sudden ignition, whose outflow does not go on.
constexpr scalar maxPredictedLoss = 0.75;

/// A corrected density below this share of the expected one is taken for an overshoot.
constexpr scalar leastDensityRatio = 0.7;
constexpr label maxThroughflowSweeps = 1000;

tmp<scalarField> divergence(const surfaceScalarField& flux) {
    auto result = tmp<scalarField>::New(flux.mesh().nCells(), 0.0);
    fvc::surfaceIntegrate(result.ref(), flux);
    return result;
}

} // namespace

Continuity::Continuity(Fields& fields)
    : fields_(fields),
      densityError_(fields.restartable("rhoError"), fields.mesh, dimensionedScalar(dimless, Zero)),
      predictedFlux_("phiPredicted", fields.phi) {
    ITstream& entry = fields.mesh.ddtScheme("ddt(rho,U)");
    const word scheme(entry);
    if (scheme == "backward" || scheme == "CrankNicolson") {
        previousFlux_ =
            std::make_unique<surfaceScalarField>(fields.restartable("phiMean"), fields.phi);
    } else if (scheme != (fields.localTimeStepping ? "localEuler" : "Euler")) {
        FatalIOErrorInFunction(entry)
            << "The time scheme " << scheme << " is not supported. Set the default of ddtSchemes "
            << "to Euler, backward, CrankNicolson or, for a steady flow, localEuler."
            << exit(FatalIOError);
    }
    fields.rho.primitiveFieldRef() *= 1 + densityError_.primitiveField();
    fields.rho.correctBoundaryConditions();
    fields.rho.oldTime();
}

tmp<surfaceScalarField> Continuity::meanFlux(const surfaceScalarField& phi) const {
    if (!previousFlux_) {
        return phi;
    }
    return weight_ * phi + (1 - weight_) * *previousFlux_;
}

tmp<surfaceScalarField> Continuity::fluxCorrection() const {
    return meanFlux(fields_.phi) - predictedFlux_;
}

void Continuity::predict() {
    const Time& time = fields_.mesh.time();
    const scalar h = time.deltaTValue();
    rDeltaT_ = fields_.rDeltaT ? fields_.rDeltaT->primitiveField()
                               : scalarField(fields_.mesh.nCells(), 1 / h);
    weight_ = secondOrder() && time.timeIndex() > 1 ? 1 / (1 + h / (h + time.deltaT0Value())) : 1;

    predictedDensity_ = oldDensity();
    volScalarField& rho = fields_.rho;
    if (auto& options = fv::options::New(fields_.mesh); options.appliesToField(rho.name())) {
        predictedDensity_ += (options(rho) & rho)().primitiveField() / rDeltaT_;
    }

    predictedFlux_ == meanFlux(fields_.phi);
    const scalarField loss(divergence(predictedFlux_) / rDeltaT_);
    const scalar scale = maxPredictedLoss / max(gMax(loss / predictedDensity_), maxPredictedLoss);
    predictedFlux_ *= dimensionedScalar("scale", dimless, scale);
    predictedDensity_ -= scale * loss;
    rho.primitiveFieldRef() = predictedDensity_;
    rho.correctBoundaryConditions();
}

tmp<scalarField> Continuity::correctedDensity() const {
    return predictedDensity_ - divergence(fluxCorrection()) / rDeltaT_;
}

/// A correction that flushes a cell more than once, as at a sudden start, carries out other gas
/// than the cell held. This keeps its volume, and gives it the densities of implicit upwind
/// transport.
void Continuity::followThroughflow(const surfaceScalarField& volumeFlux) {
    const fvMesh& mesh = fields_.mesh;
    const scalarField flushes(
        0.5 *
        (fvc::surfaceSum(mag(volumeFlux))().primitiveField() / mesh.V().field() +
         divergence(volumeFlux)) /
        rDeltaT_);
    volScalarField& rho = fields_.rho;
    for (label sweep = 0; sweep < maxThroughflowSweeps; ++sweep) {
        surfaceScalarField carried(upwind<scalar>(mesh, volumeFlux).interpolate(rho));
        forAll(mesh.boundary(), patch) {
            const labelUList& cells = mesh.boundary()[patch].faceCells();
            forAll(cells, f) {
                if (volumeFlux.boundaryField()[patch][f] > 0) {
                    carried.boundaryFieldRef()[patch][f] = rho[cells[f]];
                }
            }
        }
        fields_.phi += (volumeFlux * carried - fluxCorrection()) / weight_;
        const scalarField ratio(correctedDensity() / rho.primitiveField());
        if (gMin(ratio) > leastDensityRatio) {
            return;
        }
        rho.primitiveFieldRef() *= (ratio + flushes) / (1 + flushes);
        rho.correctBoundaryConditions();
    }
    FatalErrorInFunction << "The flow takes more mass from a cell than it holds. Shorten the time "
                         << "step, or tighten the tolerance of the pressure solver."
                         << exit(FatalError);
}

void Continuity::correct(const surfaceScalarField& volume) {
    if (gMin(correctedDensity() / fields_.rho.primitiveField()) <= leastDensityRatio) {
        followThroughflow(volume * fluxCorrection());
    }
    fields_.rho.primitiveFieldRef() = correctedDensity();
    fields_.rho.correctBoundaryConditions();
}

void Continuity::finishStep() {
    if (previousFlux_) {
        *previousFlux_ == meanFlux(fields_.phi);
    }
    volScalarField& rho = fields_.rho;
    const scalarField balanced(rho.primitiveField());
    rho == fields_.thermo.rho();
    if (!fields_.localTimeStepping) {
        const scalarField error(balanced / rho.primitiveField() - 1);
        Info << "Density against the equation of state: largest error " << gMax(mag(error)) << endl;
        densityError_.primitiveFieldRef() = error;
        rho.primitiveFieldRef() = balanced;
        rho.correctBoundaryConditions();
    }
}

} // namespace Foam::ignisFoam
