// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Flow.hpp"

#include "core/numerics/LowMach.hpp"
#include "foam/support/Input.hpp"

#include "fvcReconstruct.H"
#include "surfaceInterpolationScheme.H"

namespace Foam::ignisFoam::pimple {

Flow::Flow(Fields& fields, Equations& equations, Sources& sources, SolvedPressure& pressure,
           Continuity& continuity, const Convection& convection, pimpleControl& pimple)
    : fields_(fields), equations_(equations), sources_(sources), pressure_(pressure),
      continuity_(continuity), convection_(convection), pimple_(pimple),
      limits_(fields.thermo.p(), fields.rho, pimple.dict(), false) {
    readNumber<label>(pimple.dict(), "nCorrectors", Range::positive(), 1);
    readNumber<label>(pimple.dict(), "nOuterCorrectors", Range::positive(), 1);
    fields.thermo.p().oldTime();
    fields.U.oldTime();
    fields.phi.oldTime();
}

void Flow::solve(const HeldCells& held) {
    const tmp<fvVectorMatrix> UEqn = predictMomentum();

    const fluidThermo& thermo = fields_.thermo;
    const scalarField gamma = isentropicExponent(held);
    const volScalarField densityAtZeroPressure(thermo.rho() - thermo.psi() * thermo.p());
    const auto followPressure = [&] {
        fields_.rho == densityAtZeroPressure + thermo.psi() * thermo.p();
    };
    followPressure();
    tmp<surfaceScalarField> volume;
    while (pimple_.correct()) {
        volume = faceVolume();
        correctPressure(UEqn(), gamma, volume(), held.fixed);
        followPressure();
    }
    if (!fields_.timeStep.local()) {
        continuity_.correct(volume(), convection_.correctionWeights(continuity_.fluxCorrection()),
                            held.fixed);
    }
    updateMechanicalPower();
}

tmp<fvVectorMatrix> Flow::predictMomentum() {
    fields_.rotatingFrames.correctBoundaryVelocity(fields_.U);
    tmp<fvVectorMatrix> UEqn = equations_.momentum();
    UEqn.ref().relax();
    sources_.constrain(UEqn.ref());

    if (pimple_.momentumPredictor()) {
        volVectorField force(-pressure_.gradient());
        if (const tmp<surfaceScalarField> onFaces = sources_.faceForce(); onFaces.valid()) {
            force += fvc::reconstruct(onFaces());
        }
        Foam::solve(UEqn() == force);
        sources_.correct(fields_.U);
    }
    return UEqn;
}

void Flow::correctPressure(const fvVectorMatrix& UEqn, const scalarField& gamma,
                           const surfaceScalarField& volume, const labelUList& fixedCells) {
    const FluxResponse response(UEqn, fields_, pressure_, sources_, continuity_, pimple_);
    const Equations::ExcessVolume gas = excessVolume(gamma);
    volScalarField& p = pressure_.field();
    const bool floats = fields_.thermo.incompressible() && p.needReference();
    const bool anyFixed = !fields_.timeStep.local() && sources_.constrains(fields_.thermo.he()) &&
                          returnReduce(!fixedCells.empty(), orOp<bool>());

    while (pimple_.correctNonOrthogonal()) {
        fvScalarMatrix pEqn(equations_.pressure(gas, response, volume));
        if (floats) {
            closeIncompressibleBalance(pEqn);
        }
        const dictionary& controls = fields_.mesh.solver(p.select(pimple_.finalInnerIter()));
        if (anyFixed) {
            solveWithFixedCells(pEqn, gas, response, fixedCells, controls);
        } else {
            pEqn.solve(controls);
        }
        if (pimple_.finalNonOrthogonalIter()) {
            fields_.phi = response.phiHbyA + pEqn.flux() / volume;
        }
    }

    p.relax();
    fields_.U = response.HbyA - response.rAtU * pressure_.gradient();
    fields_.U.correctBoundaryConditions();
    sources_.correct(fields_.U);

    pressure_.updateThermoPressure();
    if (limits_.limit(fields_.thermo.p())) {
        fields_.thermo.p().correctBoundaryConditions();
    }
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
    if (fields_.timeStep.local()) {
        return unitVolume();
    }
    return surfaceInterpolationScheme<scalar>::interpolate(
        volScalarField(1.0 / fields_.rho),
        convection_.correctionWeights(continuity_.fluxCorrection()));
}

/// With this, the pressure equation balances mass.
tmp<surfaceScalarField> Flow::unitVolume() const {
    return tmp<surfaceScalarField>::New(
        IOobject("unitVolume", fields_.mesh.time().timeName(), fields_.mesh), fields_.mesh,
        dimensionedScalar("one", dimless / dimDensity, 1));
}

/// cp/cv. OpenFOAM's own is 1 for an incompressiblePerfectGas, although its e is h - p/ρ.
scalarField Flow::isentropicExponent(const HeldCells& held) const {
    if (!fields_.carriesEnergy) {
        return {fields_.mesh.nCells(), 1.0};
    }
    const fluidThermo& thermo = fields_.thermo;
    const scalarField cp(thermo.Cp()().primitiveField());
    scalarField gamma(cp /
                      (cp - fields_.flowWork()().primitiveField() / thermo.T().primitiveField()));
    UIndirectList<scalar>(gamma, held.fixed) = 1;
    UIndirectList<scalar>(gamma, held.limited) = 1;
    return gamma;
}

Equations::ExcessVolume Flow::excessVolume(const scalarField& gamma) const {
    const scalarField& rho = fields_.rho;
    const scalarField& predicted = continuity_.predictedDensity();
    const scalarField& old = continuity_.oldDensity();
    const scalarField& psi = fields_.thermo.psi();
    const scalarField& p = fields_.thermo.p();
    const scalarField& oldP = fields_.thermo.p().oldTime();
    const scalarField& solved = pressure_.field();
    Equations::ExcessVolume result{scalarField(rho.size()), scalarField(rho.size())};
    forAll(rho, cell) {
        const scalar rise = p[cell] - oldP[cell];
        ignis::lowMach::Expansion gas{predicted[cell] / rho[cell] - 1, psi[cell] / rho[cell]};
        if (fields_.timeStep.local()) {
            gas = {predicted[cell] - old[cell] - psi[cell] * rise, psi[cell]};
        } else if (fields_.carriesInternalEnergy) {
            gas = ignis::lowMach::withInternalEnergy(gas, gamma[cell]);
        } else if (fields_.heatedByCompression) {
            const scalar predictedRise = fields_.dpdt[cell] / continuity_.rDeltaT()[cell];
            gas = ignis::lowMach::withEnthalpy(gas, gamma[cell], rise - predictedRise);
        }
        result.excessAtZeroPressure[cell] = gas.compressibility * solved[cell] + gas.excess;
        result.compressibility[cell] = gas.compressibility;
    }
    return result;
}

/// With no boundary that fixes p, incompressible gas cannot expand as a whole. What remains of that
/// must be round-off, and is shared out so that the equation has a solution. One cell sets its
/// level.
void Flow::closeIncompressibleBalance(fvScalarMatrix& pEqn) const {
    constexpr scalar largestExpansion = 1e-3;
    const scalarField perStep(fields_.mesh.V().field() * continuity_.rDeltaT());
    const scalar expansion = gSum(pEqn.source()) / gSum(perStep);
    if (mag(expansion) > largestExpansion) {
        FatalIOErrorInFunction(fields_.thermo)
            << "The incompressiblePerfectGas has changed its volume by " << 100 * expansion
            << "%, but no boundary fixes p and lets it out." << nl
            << "Use 'equationOfState perfectGas' in a closed vessel." << exit(FatalIOError);
    }
    pEqn.source() -= expansion * perStep;
    if (Pstream::master() && !pEqn.psi().empty()) {
        pEqn.setReference(0, pEqn.psi()[0]);
    }
}

void Flow::updateMechanicalPower() {
    const volScalarField& p = fields_.thermo.p();
    fields_.dpdt.primitiveFieldRef() =
        (p.primitiveField() - p.oldTime().primitiveField()) * continuity_.rDeltaT();

    // In the limit of low Mach numbers it vanishes. Kept, it makes short steps unstable.
    if (fields_.thermo.incompressible() || !fields_.carriesEnergy) {
        fields_.mechanicalPower.primitiveFieldRef() = 0;
    } else {
        fields_.mechanicalPower.primitiveFieldRef() = equations_.mechanicalPower();
    }
}

} // namespace Foam::ignisFoam::pimple
