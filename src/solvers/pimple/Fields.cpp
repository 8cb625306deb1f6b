// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Fields.hpp"

#include "foam/support/RestartField.hpp"
#include "solvers/pimple/fused/FaceLoops.hpp"

#include "linear.H"
#include "psiThermo.H"

namespace Foam::ignisFoam::pimple {

namespace {

tmp<surfaceScalarField> initialFlux(const fluidThermo& thermo, const volVectorField& U) {
    for (const fvPatchVectorField& values : U.boundaryField()) {
        if (values.type() == "injector") {
            FatalErrorInFunction << "Patch " << values.patch().name() << " is an injector, which "
                                 << "fixes both p and U. Use reactingRhoCentralFoam, or "
                                 << "totalPressure with pressureInletVelocity." << exit(FatalError);
        }
    }
    evaluateCyclicsAcrossRanks(U.mesh());
    return linearInterpolate(thermo.rho() * U) & U.mesh().Sf();
}

/// A generous guess: the tables of the implicit operator, or the matrices of the flow.
std::size_t bytesOfLargestStage(const fvMesh& mesh, const Thermochemistry& gas) {
    const std::size_t rows = mesh.nCells() + mesh.nFaces() - mesh.nInternalFaces();
    return sizeof(scalar) * (rows * (8 * gas.size() + 64) + 8 * std::size_t(mesh.nFaces()));
}

} // namespace

Fields::Fields(fvMesh& caseMesh)
    : gas_(Thermochemistry::New(caseMesh, Thermochemistry::SolverKind::pressureBased)),
      mesh(caseMesh), gas(*gas_), thermo(gas.thermo()), carriesEnergy(gas.energy() >= 0),
      carriesInternalEnergy(carriesEnergy && thermo.he().name() != "h"),
      heatedByCompression(carriesEnergy && !thermo.incompressible() &&
                          (thermo.dpdt() || carriesInternalEnergy)),
      timeStep(mesh), rho(restartable(mesh, "rho"), thermo.rho()),
      U(IOobject("U", mesh.time().timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE),
        mesh),
      phi(restartable(mesh, "phi"), initialFlux(thermo, U)),
      dpdt(restartable(mesh, "dpdt"), mesh, dimensionedScalar(dimPressure / dimTime, Zero)),
      mechanicalPower(restartable(mesh, "mechanicalPower"), mesh,
                      dimensionedScalar(dimPower / dimVolume, Zero)),
      rotatingFrames(mesh), arena(bytesOfLargestStage(mesh, gas)) {
    for (label k = 0; k < gas.size(); ++k) {
        if (gas.scalars()[k].role != Thermochemistry::Scalar::Role::derived) {
            solved.append(k);
        }
    }
    if (thermo.incompressible()) {
        Info << "The gas is incompressible: it reacts at pRef, and its motion does not heat it"
             << endl;
    }

    // The stored density is stale if the user has edited a field. Only its history is of use.
    if (rho.nOldTimes() > 0) {
        rho.oldTime() == rho.oldTime() + thermo.rho() - rho;
    }
    rho == thermo.rho();

    turbulence.reset(compressible::turbulenceModel::New(rho, U, phi, thermo).ptr());
    evaluateCyclicsAcrossRanks(mesh);
    gas.connect(*turbulence, true);
}

tmp<volScalarField> Fields::flowWork() const {
    return thermo.incompressible() ? thermo.p() / thermo.rho() : 1.0 / thermo.psi();
}

void Fields::copyStateDensity(volScalarField& to) const {
    if (isA<psiThermo>(thermo)) { // which would make a new field
        fused::assignEverywhere(
            to, [](scalar p, scalar psi) { return p * psi; }, thermo.p(), thermo.psi());
    } else {
        fused::assignEverywhere(
            to, [](scalar density) { return density; }, thermo.rho()());
    }
}

} // namespace Foam::ignisFoam::pimple
