// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Flow.hpp"

#include "foam/support/Input.hpp"
#include "solvers/pimple/fused/EddyViscosity.hpp"

#include "fvcReconstruct.H"

namespace Foam::ignisFoam::pimple {

Flow::Flow(Fields& fields, Equations& equations, Sources& sources, SolvedPressure& pressure,
           Continuity& continuity, const Convection& convection, pimpleControl& pimple)
    : fields_(fields), equations_(equations), sources_(sources), pressure_(pressure),
      continuity_(continuity), convection_(convection), pimple_(pimple),
      limits_(fields.thermo.p(), fields.rho, pimple.dict(), false),
      gas_(fields, pressure.field(), continuity),
      parts_(fields, pressure.field(), sources, continuity, pimple), centres_(fields.mesh),
      solvers_(fields.U, pressure.field(), fields.arena) {
    readNumber<label>(pimple.dict(), "nCorrectors", Range::positive(), 1);
    readNumber<label>(pimple.dict(), "nOuterCorrectors", Range::positive(), 1);
    fields.thermo.p().oldTime();
    fields.U.oldTime();
    fields.phi.oldTime();
}

void Flow::solve(const HeldCells& held, FieldLoan& ofCorrection) {
    const bool anyFixed = !fields_.timeStep.local() && sources_.constrains(fields_.thermo.he()) &&
                          returnReduce(!held.fixed.empty(), orOp<bool>());
    parts_.update(anyFixed);
    if (parts_.pressure) {
        if (!corrector_) {
            corrector_ = std::make_unique<FusedPressure>(fields_, pressure_.field(), continuity_,
                                                         convection_, pressureGradient_);
        }
        corrector_->borrowFaceVolume(ofCorrection);
    }
    const tmp<surfaceScalarField> volume = runCorrectors(held, anyFixed);
    if (!fields_.timeStep.local()) {
        continuity_.correct(volume(), convection_.weights(), held.fixed, ofCorrection);
    }
    updateMechanicalPower();
}

/// Returns the specific volume on the faces that the last corrector assumed.
tmp<surfaceScalarField> Flow::runCorrectors(const HeldCells& held, bool anyFixed) {
    FieldLoan loan(fields_.arena);
    tmp<fvVectorMatrix> general;
    fvVectorMatrix& UEqn = assembleMomentum(general, loan);
    predictVelocity(UEqn);

    gas_.begin(held, loan);
    tmp<surfaceScalarField> volume;
    if (parts_.pressure) {
        corrector_->begin(UEqn, parts_.time, parts_.pressure->ofConsistent, loan);
    }
    while (pimple_.correct()) {
        if (parts_.pressure) {
            correctPressureFused(gas_.excessVolume());
        } else {
            volume = faceVolume();
            correctPressure(UEqn, gas_.excessVolume(), volume(), anyFixed ? &held.fixed : nullptr);
        }
        finishCorrector();
    }
    if (parts_.pressure) {
        return corrector_->faceVolume();
    }
    return volume;
}

void Flow::startTurbulence() {
    parts_.update(false);
    if (parts_.eddyViscosity) {
        FieldLoan loan(fields_.arena);
        velocityGradient_.borrow(fields_.mesh, loan);
        fused::updateEddyViscosity(*fields_.turbulence, velocityGradient_, false);
    } else {
        fields_.turbulence->validate();
    }
}

void Flow::correctTurbulence() {
    if (parts_.eddyViscosity) {
        FieldLoan loan(fields_.arena);
        velocityGradient_.borrow(fields_.mesh, loan);
        fused::updateEddyViscosity(*fields_.turbulence, velocityGradient_, true);
    } else {
        fields_.turbulence->correct();
    }
}

/// `general` owns the result, if that is not the fused matrix.
fvVectorMatrix& Flow::assembleMomentum(tmp<fvVectorMatrix>& general, FieldLoan& loan) {
    if (!parts_.momentum) {
        fields_.rotatingFrames.correctBoundaryVelocity(fields_.U);
        general = equations_.momentum();
        return general.ref();
    }
    if (!momentum_) {
        momentum_ = std::make_unique<fused::Momentum>(fields_.U, fields_.phi, *fields_.turbulence,
                                                      centres_, velocityGradient_);
    }
    momentum_->borrowMatrix(loan);
    FieldLoan ofAssembly(fields_.arena);
    fvVectorMatrix& UEqn =
        momentum_->assemble(*parts_.momentum, parts_.time, continuity_.rDeltaT(), ofAssembly);
    if (sources_.hasTerms(fields_.U)) {
        UEqn -= sources_.terms(fields_.U);
    } else {
        sources_.warnOfUnusedOptions();
    }
    return UEqn;
}

void Flow::predictVelocity(fvVectorMatrix& UEqn) {
    UEqn.relax();
    sources_.constrain(UEqn);
    if (!pimple_.momentumPredictor()) {
        return;
    }
    const dictionary& controls = UEqn.solverDict();
    if (parts_.pressure) {
        const volScalarField& p = pressure_.field();
        solvers_.solve(UEqn, pressureGradient_.of(p, "grad(" + p.name() + ')'), controls);
    } else {
        volVectorField gradient(pressure_.gradient());
        if (const tmp<surfaceScalarField> onFaces = sources_.faceForce(); onFaces.valid()) {
            gradient -= fvc::reconstruct(onFaces());
        }
        if (parts_.momentum) {
            solvers_.solve(UEqn, gradient, controls);
        } else {
            Foam::solve(UEqn + gradient, controls);
        }
    }
    sources_.correct(fields_.U);
}

void Flow::correctPressureFused(const Equations::ExcessVolume& gas) {
    volScalarField& p = pressure_.field();
    corrector_->beginCorrector();
    while (pimple_.correctNonOrthogonal()) {
        const bool last = pimple_.finalNonOrthogonalIter();
        fvScalarMatrix& pEqn = corrector_->assemble(gas, parts_.pressure->laplacian, last);
        gas_.closeIncompressibleBalance(pEqn);
        solvers_.solve(pEqn, fields_.mesh.solver(p.select(pimple_.finalInnerIter())));
        if (last) {
            corrector_->finishFlux();
        }
    }
    p.relax();
    corrector_->response().correctVelocity();
}

/// `fixedCells` is null unless some rank has any.
void Flow::correctPressure(const fvVectorMatrix& UEqn, const Equations::ExcessVolume& gas,
                           const surfaceScalarField& volume, const labelUList* fixedCells) {
    const FluxResponse response(UEqn, fields_, pressure_, sources_, continuity_, pimple_);
    volScalarField& p = pressure_.field();
    while (pimple_.correctNonOrthogonal()) {
        fvScalarMatrix pEqn(equations_.pressure(gas, response, volume));
        gas_.closeIncompressibleBalance(pEqn);
        const dictionary& controls = fields_.mesh.solver(p.select(pimple_.finalInnerIter()));
        if (fixedCells != nullptr) {
            solveWithFixedCells(pEqn, gas, response, *fixedCells, controls);
        } else {
            pEqn.solve(controls);
        }
        if (pimple_.finalNonOrthogonalIter()) {
            fields_.phi = response.phiHbyA + pEqn.flux() / volume;
        }
    }
    p.relax();
    fields_.U = response.HbyA - response.rAtU * pressure_.gradient();
}

void Flow::finishCorrector() {
    fused::correctPatches(fields_.U);
    sources_.correct(fields_.U);
    pressure_.updateThermoPressure();
    if (limits_.limit(fields_.thermo.p())) {
        fields_.thermo.p().correctBoundaryConditions();
    }
    gas_.followPressure();
}

/// The fixed cells take their rows from the balance of mass.
void Flow::solveWithFixedCells(const fvScalarMatrix& pEqn, const Equations::ExcessVolume& gas,
                               const FluxResponse& response, const labelUList& fixedCells,
                               const dictionary& controls) const {
    const scalarField& rho = fields_.rho;
    const Equations::ExcessVolume asMass{scalarField(rho * gas.excessAtZeroPressure),
                                         scalarField(rho * gas.compressibility)};
    fvScalarMatrix combined(pEqn);
    replaceRows(combined, fixedCells, equations_.pressure(asMass, response, unitVolume())(), rho);
    combined.solve(withoutSymmetry(controls));
}

/// The specific volume of the gas that the correction of the flux carries.
tmp<surfaceScalarField> Flow::faceVolume() const {
    tmp<surfaceScalarField> volume = unitVolume();
    if (!fields_.timeStep.local()) {
        continuity_.findFaceVolume(convection_.weights(), volume.ref());
    }
    return volume;
}

/// With this, the pressure equation balances mass.
tmp<surfaceScalarField> Flow::unitVolume() const {
    return tmp<surfaceScalarField>::New(
        IOobject("unitVolume", fields_.mesh.time().timeName(), fields_.mesh), fields_.mesh,
        dimensionedScalar("one", dimless / dimDensity, 1));
}

void Flow::updateMechanicalPower() {
    const volScalarField& p = fields_.thermo.p();
    const scalarField& oldP = p.oldTime();
    const scalarField& rDeltaT = continuity_.rDeltaT();
    scalarField& dpdt = fields_.dpdt.primitiveFieldRef();
    forAll(dpdt, cell) {
        dpdt[cell] = (p[cell] - oldP[cell]) * rDeltaT[cell];
    }

    scalarField& power = fields_.mechanicalPower.primitiveFieldRef();
    if (!fields_.hasMechanicalPower()) {
        power = 0;
    } else if (parts_.kineticEnergy) {
        if (!kineticEnergy_) {
            kineticEnergy_ = std::make_unique<fused::KineticEnergy>(fields_.rho, fields_.U,
                                                                    fields_.phi, centres_);
        }
        FieldLoan loan(fields_.arena);
        kineticEnergy_->findRelease(*parts_.kineticEnergy, continuity_.faceFluxes(), rDeltaT, power,
                                    loan);
        equations_.addWork(power);
    } else {
        power = equations_.mechanicalPower();
    }
}

} // namespace Foam::ignisFoam::pimple
