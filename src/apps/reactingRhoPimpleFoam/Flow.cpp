// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/Flow.hpp"

#include "foam/support/Input.hpp"

#include "constrainHbyA.H"
#include "constrainPressure.H"
#include "fvOptions.H"
#include "fvcDiv.H"
#include "fvcFlux.H"
#include "fvcGrad.H"
#include "fvcReconstruct.H"
#include "fvcSnGrad.H"
#include "fvmDiv.H"
#include "fvmLaplacian.H"

#include <optional>

namespace Foam::ignisFoam {

Flow::Flow(Fields& fields, Gravity& gravity, Continuity& continuity, const Convection& convection,
           pimpleControl& pimple)
    : fields_(fields), continuity_(continuity), convection_(convection), pimple_(pimple),
      gravity_(gravity), MRF_(fields.mesh),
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
    if (!fields_.localTimeStepping) {
        continuity_.correct(volume(), convection_.correctionWeights(continuity_.fluxCorrection()),
                            held.fixed);
    }
    updateMechanicalPower();
}

/// The specific volume of the gas that the correction of the flux carries.
tmp<surfaceScalarField> Flow::faceVolume() const {
    if (fields_.localTimeStepping) {
        return tmp<surfaceScalarField>::New(
            IOobject("unitVolume", fields_.mesh.time().timeName(), fields_.mesh), fields_.mesh,
            dimensionedScalar("one", dimless / dimDensity, 1));
    }
    return surfaceInterpolationScheme<scalar>::interpolate(
        volScalarField(1.0 / fields_.rho),
        convection_.correctionWeights(continuity_.fluxCorrection()));
}

/// Beside gravity it is built from the faces, as that is, so that the two can balance.
tmp<volVectorField> Flow::pressureGradient() {
    const volScalarField& p = gravity_.solvedPressure();
    if (gravity_.active()) {
        return fvc::reconstruct(fvc::snGrad(p) * fields_.mesh.magSf());
    }
    return fvc::grad(p);
}

tmp<fvVectorMatrix> Flow::predictMomentum() {
    const volScalarField& rho = fields_.rho;
    volVectorField& U = fields_.U;
    fv::options& options = fv::options::New(fields_.mesh);

    MRF_.correctBoundaryVelocity(U);
    tmp<fvVectorMatrix> UEqn = continuity_.momentumScheme().ref().fvmDdt(rho, U) +
                                   fvm::div(fields_.phi, U) + MRF_.DDt(rho, U) +
                                   fields_.turbulence->divDevRhoReff(U) ==
                               options(rho, U);
    UEqn.ref().relax();
    options.constrain(UEqn.ref());

    if (pimple_.momentumPredictor()) {
        volVectorField force(-pressureGradient());
        if (gravity_.active()) {
            force += fvc::reconstruct(gravity_.faceForce());
        }
        Foam::solve(UEqn() == force);
        options.correct(U);
    }
    return UEqn;
}

/// cp/cv. OpenFOAM's own is 1 for an incompressiblePerfectGas, although its e is h - p/ρ.
scalarField Flow::isentropicExponent(const HeldCells& held) const {
    const fluidThermo& thermo = fields_.thermo;
    const scalarField cp(thermo.Cp()().primitiveField());
    scalarField gamma(cp /
                      (cp - fields_.flowWork()().primitiveField() / thermo.T().primitiveField()));
    UIndirectList<scalar>(gamma, held.fixed) = 1;
    UIndirectList<scalar>(gamma, held.limited) = 1;
    return gamma;
}

Flow::Expansion Flow::expansion(const scalarField& gamma) const {
    const fluidThermo& thermo = fields_.thermo;
    const scalarField& rho = fields_.rho;
    const scalarField rise(thermo.p().primitiveField() - thermo.p().oldTime().primitiveField());
    if (fields_.localTimeStepping) {
        const scalarField& psi = thermo.psi();
        return {scalarField(continuity_.predictedDensity() - continuity_.oldDensity() - psi * rise),
                psi};
    }
    const scalarField isothermal(thermo.psi().primitiveField() / rho);
    Expansion result{scalarField(continuity_.predictedDensity() / rho - 1), isothermal};
    if (!fields_.solvesEnthalpy) {
        // Gas that leaves does work, and so cools what stays.
        result.excess /= gamma;
        result.compressibility /= gamma;
    } else if (fields_.heatedByCompression) {
        // The enthalpy has yet to receive the rise in pressure that was not predicted.
        const scalarField unforeseen(rise - fields_.dpdt.primitiveField() / continuity_.rDeltaT());
        result.compressibility /= gamma;
        result.excess += (isothermal - result.compressibility) * unforeseen;
    }
    return result;
}

/// With no boundary that fixes p, incompressible gas cannot expand as a whole. What remains of that
/// must be round-off, and is shared out so that the pressure equation has a solution.
void Flow::closeIncompressibleBalance(fvScalarMatrix& storage) const {
    constexpr scalar largestExpansion = 1e-3;
    const scalarField perStep(fields_.mesh.V().field() * continuity_.rDeltaT());
    const scalar expansion = gSum(storage.source()) / gSum(perStep);
    if (mag(expansion) > largestExpansion) {
        FatalIOErrorInFunction(fields_.thermo)
            << "The incompressiblePerfectGas has changed its volume by " << 100 * expansion
            << "%, but no boundary fixes p and lets it out." << nl
            << "Use 'equationOfState perfectGas' in a closed vessel." << exit(FatalIOError);
    }
    storage.source() -= expansion * perStep;
}

void Flow::correctPressure(const fvVectorMatrix& UEqn, const scalarField& gamma,
                           const surfaceScalarField& volume, const labelUList& fixedCells) {
    const fvMesh& mesh = fields_.mesh;
    const volScalarField& rho = fields_.rho;
    volVectorField& U = fields_.U;
    surfaceScalarField& phi = fields_.phi;
    volScalarField& p = gravity_.solvedPressure();

    const volScalarField rAU("rAU", 1.0 / UEqn.A());
    surfaceScalarField mobility("rhorAUf", fvc::interpolate(rho * rAU));
    volVectorField HbyA(constrainHbyA(rAU * UEqn.H(), U, p));
    surfaceScalarField phiHbyA(
        "phiHbyA", fvc::flux(rho * HbyA) +
                       MRF_.zeroFilter(mobility * continuity_.momentumScheme().ref().fvcDdtPhiCorr(
                                                      rho, U, phi)));
    const surfaceScalarField rhof(fvc::interpolate(rho));
    MRF_.makeRelative(rhof, phiHbyA);

    if (gravity_.active()) {
        const surfaceScalarField force(gravity_.faceForce());
        phiHbyA += mobility * force;
        HbyA += rAU * fvc::reconstruct(force);
    }
    volScalarField rAtU("rAtU", rAU);
    if (pimple_.consistent()) {
        rAtU = 1.0 / (1.0 / rAU - UEqn.H1());
        const surfaceScalarField gain(fvc::interpolate(rho * (rAtU - rAU)));
        phiHbyA += gain * fvc::snGrad(p) * mesh.magSf();
        HbyA += (rAtU - rAU) * pressureGradient();
        mobility += gain;
    }
    constrainPressure(p, rho, U, phiHbyA, mobility, MRF_);

    // In transonic flow, the density that the flux carries is implicit in the pressure.
    tmp<surfaceScalarField> phid;
    if (pimple_.transonic()) {
        const volScalarField& psi = fields_.thermo.psi();
        phid = fvc::interpolate(psi) / rhof * phiHbyA;
        phiHbyA -= fvc::interpolate(psi * p) / rhof * phiHbyA;
    }

    const scalar weight = continuity_.weightOfPhi();
    const Expansion gas = expansion(gamma);
    const scalarField scale(mesh.V().field() * continuity_.rDeltaT() / weight);
    fvScalarMatrix storage(p, dimVolume / dimTime);
    storage.diag() = scale * gas.compressibility;
    storage.source() = scale * (gas.compressibility * p.primitiveField() + gas.excess);
    const surfaceScalarField known((continuity_.meanFlux(phiHbyA) - continuity_.predictedFlux()) /
                                   weight);
    std::optional<fvScalarMatrix> massStorage;
    if (!fields_.localTimeStepping &&
        fv::options::New(mesh).appliesToField(fields_.thermo.he().name()) &&
        returnReduce(!fixedCells.empty(), orOp<bool>())) {
        massStorage.emplace(rho.internalField() * storage + fvc::div(known));
    }
    storage += fvc::div(volume * known);
    const bool floats = fields_.thermo.incompressible() && p.needReference();
    if (floats) {
        closeIncompressibleBalance(storage);
    }

    // The outflow that depends on p, with each face's mass flux multiplied by its factor.
    const word laplacian =
        (pimple_.consistent() ? "laplacian(rhorAtU," : "laplacian(rhorAUf,") + p.name() + ')';
    const auto outflow = [&](const auto& factor) {
        tmp<fvScalarMatrix> matrix = -fvm::laplacian(factor * mobility, p, laplacian);
        if (pimple_.transonic()) {
            matrix.ref() += fvm::div(surfaceScalarField(factor * phid()), p, "div(phid,p)");
        }
        return matrix;
    };
    while (pimple_.correctNonOrthogonal()) {
        fvScalarMatrix pEqn(storage + outflow(volume));
        if (floats && Pstream::master() && !p.empty()) {
            pEqn.setReference(0, p[0]);
        }
        const dictionary& controls = mesh.solver(p.select(pimple_.finalInnerIter()));
        if (massStorage) {
            fvScalarMatrix withFixedCells(pEqn);
            replaceRows(withFixedCells, fixedCells, (*massStorage + outflow(1.0))(), rho);
            withFixedCells.solve(withoutSymmetry(controls));
        } else {
            pEqn.solve(controls);
        }
        if (pimple_.finalNonOrthogonalIter()) {
            phi = phiHbyA + pEqn.flux() / volume;
        }
    }

    p.relax();
    U = HbyA - rAtU * pressureGradient();
    U.correctBoundaryConditions();
    fv::options::New(mesh).correct(U);

    gravity_.updatePressure();
    if (limits_.limit(fields_.thermo.p())) {
        fields_.thermo.p().correctBoundaryConditions();
    }
}

void Flow::updateMechanicalPower() {
    const volScalarField& p = fields_.thermo.p();
    const scalarField& rDeltaT = continuity_.rDeltaT();
    fields_.dpdt.primitiveFieldRef() =
        (p.primitiveField() - p.oldTime().primitiveField()) * rDeltaT;

    // In the limit of low Mach numbers it vanishes. Kept, it makes short steps unstable.
    if (fields_.thermo.incompressible()) {
        fields_.mechanicalPower.primitiveFieldRef() = 0;
        return;
    }
    const volScalarField K(0.5 * magSqr(fields_.U));
    const volScalarField oldK(0.5 * magSqr(fields_.U.oldTime()));
    scalarField& power = fields_.mechanicalPower.primitiveFieldRef();
    power = (continuity_.oldDensity() * oldK.primitiveField() -
             fields_.rho.primitiveField() * K.primitiveField()) *
            rDeltaT;
    power -= fvc::div(continuity_.meanFlux(fields_.phi)(), volScalarField(0.5 * (K + oldK)),
                      "div(phi,K)")()
                 .primitiveField();
    if (fields_.solvesEnthalpy && fields_.heatedByCompression) {
        power += fields_.dpdt.primitiveField();
    }
    if (gravity_.active()) {
        power += gravity_.power();
    }
}

} // namespace Foam::ignisFoam
