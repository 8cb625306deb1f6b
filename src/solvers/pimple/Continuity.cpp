// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Continuity.hpp"

#include "core/numerics/LowMach.hpp"
#include "core/numerics/TimeSteps.hpp"
#include "foam/support/Input.hpp"
#include "foam/support/RestartField.hpp"

#include "backwardDdtScheme.H"
#include "fvMatrices.H"

namespace Foam::ignisFoam::pimple {

namespace {

/// The share of a cell's mass that the predicted flux may remove. It is scaled down to keep to
/// this, as after a sudden ignition, whose outflow does not go on.
constexpr scalar maxPredictedLoss = 0.75;

/// The share of a cell's gas that may leave it in one part of a transfer.
constexpr scalar maxTransferCourant = 0.5;
constexpr label maxTransferParts = 10000;

/// Read directly, as OpenFOAM would let a `default` relax the density too.
const dictionary& fieldRelaxation(const fvMesh& mesh) {
    const dictionary* factors = mesh.solutionDict().findDict("relaxationFactors");
    return factors != nullptr ? factors->optionalSubDict("fields") : dictionary::null;
}

} // namespace

Continuity::Continuity(Fields& fields, Sources& sources)
    : fields_(fields), sources_(sources),
      densityError_(restartable(fields.mesh, "rhoError"), fields.mesh,
                    dimensionedScalar(dimless, Zero)),
      rDeltaT_(fields.mesh.nCells()), predictedFlux_("phiPredicted", fields.phi),
      specificVolume_(fields.mesh, "specificVolume") {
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
    if (!fields.timeStep.local() && fieldRelaxation(fields.mesh).getOrDefault("rho", 1.0) < 1) {
        WarningInFunction << "The relaxation factor of rho is not applied: the density is relaxed "
                          << "only with local time stepping." << endl;
    }
    if (fields.rho.nOldTimes() > 0) {
        fields.rho.oldTime() == fields.rho.oldTime() + (fields.rho * densityError_);
    }
    fields.rho.primitiveFieldRef() *= 1 + densityError_.primitiveField();
    fields.rho.correctBoundaryConditions();
    fields.rho.oldTime();

    // Made now and emptied, lest they add to the memory of the first step.
    transfer_.weights =
        tmp<surfaceScalarField>::New(fused::unregistered(fields.mesh, "transferWeights"),
                                     fields.mesh, dimensionedScalar(dimless, Zero));
    FieldLoan loan(fields.arena);
    resizeTransfer(1, loan);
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

scalar Continuity::densityRelaxation() const {
    return fields_.timeStep.local()
               ? readNumber(fieldRelaxation(fields_.mesh), "rho", Range{0, 1, true}, 1.0)
               : 1;
}

void Continuity::findFaceVolume(const surfaceScalarField& weights,
                                surfaceScalarField& volume) const {
    const fused::Sides<scalar> rho(fields_.rho);
    const surfaceScalarField& phi = fields_.phi;
    fused::forEachTwoSidedFace(fields_.mesh, [&, m = faceFluxes()](const auto& face) {
        face.set(volume, ignis::lowMach::carriedVolume(face(weights), m.correction(face, face(phi)),
                                                       face(m.predicted), rho[face.owner],
                                                       face.beyond(rho)));
    });
    fused::forEachPatchFace<fused::OuterFace>(fields_.mesh, [&](const fused::OuterFace& face) {
        face.set(volume, 1 / face.beyond(rho));
    });
}

void Continuity::predict() {
    const fvMesh& mesh = fields_.mesh;
    const Time& time = mesh.time();
    fields_.timeStep.copyReciprocals(rDeltaT_);
    weightOfPhi_ = secondOrder() && time.timeIndex() > 1
                       ? ignis::backwardWeight(time.deltaTValue(), time.deltaT0Value())
                       : 1;

    predictedDensity_ = oldDensity();
    volScalarField& rho = fields_.rho;
    if (sources_.hasTerms(rho)) {
        predictedDensity_ += sources_.linearised(rho).rate / rDeltaT_;
    }

    FieldLoan loan(fields_.arena);
    loan.lend(outflow_, mesh.nCells());
    scalarField& loss = outflow_;
    loss = 0;
    const surfaceScalarField& phi = fields_.phi;
    fused::forEachFace(mesh, [&, m = faceFluxes()](const auto& face) {
        const auto flux = m.mean(face, face(phi));
        face.set(predictedFlux_, flux);
        face.addOutflow(loss, flux);
    });
    const scalarField& volumes = mesh.V();
    scalar largestLoss = maxPredictedLoss;
    forAll(loss, cell) {
        loss[cell] /= volumes[cell] * rDeltaT_[cell];
        largestLoss = max(largestLoss, loss[cell] / predictedDensity_[cell]);
    }
    const scalar scale = maxPredictedLoss / returnReduce(largestLoss, maxOp<scalar>());
    if (scale < 1) {
        predictedFlux_ *= dimensionedScalar("scale", dimless, scale);
    }
    predictedFlux_.setUpToDate();
    scalarField& density = rho.primitiveFieldRef();
    forAll(density, cell) {
        density[cell] = predictedDensity_[cell] -= scale * loss[cell];
    }
    fused::correctPatches(rho);
}

/// What the pressure equation has settled is the volume that crosses each face. The mass follows
/// from the gas that is there, which changes on the way if the correction is large, as at a sudden
/// start.
void Continuity::correct(const surfaceScalarField& volume, const surfaceScalarField& weights,
                         const labelUList& fixedCells, FieldLoan& loan) {
    for (scalarField* values : {&outflow_, &density_, &emptied_}) {
        loan.lend(*values, fields_.mesh.nCells());
    }
    loan.lend(specificVolume_);
    const scalar courant = transferCourantNumber(volume, fixedCells);
    if (courant > maxTransferParts * maxTransferCourant) {
        FatalErrorInFunction << "The flow has changed too much in one step. Shorten the time step, "
                             << "or tighten the tolerance of the pressure solver."
                             << exit(FatalError);
    }
    const label parts = 1 + label(courant / maxTransferCourant);
    resizeTransfer(parts, loan);

    const fvMesh& mesh = fields_.mesh;
    const scalarField& volumes = mesh.V();
    surfaceScalarField& phi = fields_.phi;
    surfaceScalarField& transferWeights = transfer_.weights.ref();
    phi.ref();
    fused::assignEverywhere(
        specificVolume_, [](scalar rho) { return 1 / rho; }, fields_.rho);
    fused::forEachFace(mesh, [&, m = faceFluxes(), parts](const auto& face) {
        const auto correction = m.correction(face, face(phi));
        face.set(transferWeights, parts == 1 ? ignis::lowMach::correctionWeightOf(
                                                   face(weights), correction, face(m.predicted))
                                             : fused::unitStep(correction));
    });
    density_ = predictedDensity_;
    const scalar share = 1.0 / parts;
    for (label part = 0; part < parts; ++part) {
        setSpecificVolume(share * part, fixedCells);
        const fused::Sides<scalar> specificVolume(specificVolume_);
        surfaceScalarField& fluxes = transfer_.fluxes[part];
        outflow_ = 0;
        fused::forEachFace(
            mesh, [&, m = faceFluxes(), share, overWeight = 1 / weightOfPhi_](const auto& face) {
                const auto correction = m.correction(face, face(phi));
                const auto weight = face(transferWeights);
                const auto flux =
                    face(volume) * correction / fused::interpolated(face, weight, specificVolume);
                face.set(fluxes, flux);
                face.addOutflow(outflow_, flux);
                if (part + 1 == parts) {
                    auto transferred = flux;
                    for (label earlier = 0; earlier < part; ++earlier) {
                        transferred += face(transfer_.fluxes[earlier]);
                    }
                    face.set(phi, face(phi) - (correction - share * transferred) * overWeight);
                }
            });
        fused::forEachCell(mesh, [&, share](label cell) {
            density_[cell] -= share * outflow_[cell] / (volumes[cell] * rDeltaT_[cell]);
        });
    }
    fields_.rho.primitiveFieldRef() = density_;
    fused::correctPatches(fields_.rho);
}

/// Sets emptied_, and returns the largest share of a cell's gas that the correction takes out.
scalar Continuity::transferCourantNumber(const surfaceScalarField& volume,
                                         const labelUList& fixedCells) {
    const fvMesh& mesh = fields_.mesh;
    const surfaceScalarField& phi = fields_.phi;
    const scalarField& volumes = mesh.V();
    const scalarField& rho = fields_.rho;
    scalarField& traffic = outflow_;
    emptied_ = 0;
    traffic = 0;
    fused::forEachFace(mesh, [&, m = faceFluxes()](const auto& face) {
        const auto volumeFlux = face(volume) * m.correction(face, face(phi));
        face.addOutflow(emptied_, volumeFlux);
        face.add(traffic, fused::mag(volumeFlux), fused::mag(volumeFlux));
    });
    if (!fixedCells.empty()) {
        scalarField& lost = density_;
        lost = 0;
        fused::forEachFace(mesh, [&, m = faceFluxes()](const auto& face) {
            face.addOutflow(lost, m.correction(face, face(phi)));
        });
        for (const label cell : fixedCells) {
            emptied_[cell] = lost[cell] / rho[cell];
        }
    }
    scalar courant = 0;
    forAll(rho, cell) {
        const scalar stepOverVolume = 1 / (volumes[cell] * rDeltaT_[cell]);
        const scalar emptied = emptied_[cell] *= stepOverVolume;
        const scalar leastFilled = predictedDensity_[cell] / rho[cell] - max(emptied, 0.0);
        const scalar outflow = 0.5 * (emptied + traffic[cell] * stepOverVolume);
        courant = max(courant, leastFilled > 0 ? outflow / leastFilled : GREAT);
    }
    return returnReduce(courant, maxOp<scalar>());
}

void Continuity::resizeTransfer(label parts, FieldLoan& loan) {
    const fvMesh& mesh = fields_.mesh;
    const label kept = transfer_.fluxes.size();
    transfer_.fluxes.resize(parts);
    for (label part = kept; part < parts; ++part) {
        transfer_.fluxes.set(
            part, new surfaceScalarField(fused::unregistered(mesh, "transfer"), predictedFlux_));
    }
    // Further parts are rare, and keep memory of their own only while they are needed.
    loan.lend(transfer_.weights.ref());
    loan.lend(transfer_.fluxes[0]);
}

/// To that of the gas in each cell once this share of the transfer is done. The patches follow
/// their cells where gas leaves.
void Continuity::setSpecificVolume(scalar progress, const labelUList& fixedCells) {
    const scalarField& rho = fields_.rho;
    scalarField& next = outflow_;
    fused::forEachCell(fields_.mesh, [&, progress](label cell) {
        next[cell] =
            (predictedDensity_[cell] / rho[cell] - progress * emptied_[cell]) / density_[cell];
    });
    for (const label cell : fixedCells) {
        next[cell] = 1 / rho[cell];
    }
    auto& patches = specificVolume_.boundaryFieldRef();
    fused::forEachPatchFace<fused::OuterFace>(
        fields_.mesh, [&, m = faceFluxes()](const fused::OuterFace& face) {
            if (m.correction(face, face(fields_.phi)) > 0) {
                patches[face.patch][face.index] *= next[face.owner] / specificVolume_[face.owner];
            }
        });
    specificVolume_.primitiveFieldRef() = next;
    specificVolume_.updatePatches(false);
}

void Continuity::finishStep() {
    if (previousFlux_) {
        surfaceScalarField& previous = *previousFlux_;
        const surfaceScalarField& phi = fields_.phi;
        fused::forEachFace(fields_.mesh, [&, m = faceFluxes()](const auto& face) {
            face.set(previous, m.mean(face, face(phi)));
        });
    }
    volScalarField& rho = fields_.rho;
    scalarField balanced;
    FieldLoan loan(fields_.arena);
    loan.lend(balanced, rho.size());
    balanced = rho.primitiveField();
    fields_.copyStateDensity(rho);
    if (!fields_.timeStep.local() || densityRelaxation() < 1) {
        scalarField& error = densityError_.primitiveFieldRef();
        scalar largest = 0;
        forAll(error, cell) {
            error[cell] = balanced[cell] / rho[cell] - 1;
            largest = max(largest, mag(error[cell]));
        }
        Info << "Density against the equation of state: largest error "
             << returnReduce(largest, maxOp<scalar>()) << endl;
        rho.primitiveFieldRef() = balanced;
        fused::correctPatches(rho);
    } else {
        densityError_.primitiveFieldRef() = 0;
    }
}

} // namespace Foam::ignisFoam::pimple
