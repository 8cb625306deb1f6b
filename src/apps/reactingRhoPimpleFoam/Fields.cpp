// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/Fields.hpp"

#include "foam/solver/ReactingGas.hpp"

#include "extrapolatedCalculatedFvPatchFields.H"
#include "linear.H"
#include "localEulerDdtScheme.H"

namespace Foam::ignisFoam {

Fields::Fields(fvMesh& caseMesh)
    : thermo_(makeReactingThermo(caseMesh)), mesh(caseMesh), thermo(*thermo_),
      composition(compositionOf(thermo)), solvesEnthalpy(thermo.he().name() == "h"),
      localTimeStepping(fv::localEulerDdt::enabled(mesh)),
      heatedByCompression(!thermo.incompressible() && (thermo.dpdt() || !solvesEnthalpy)),
      rho(restartable("rho"), thermo.rho()),
      U(IOobject("U", mesh.time().timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE),
        mesh),
      phi(restartable("phi"), linearInterpolate(thermo.rho() * U) & mesh.Sf()),
      Qdot(restartable("Qdot"), mesh, dimensionedScalar(dimPower / dimVolume, Zero)),
      dpdt(restartable("dpdt"), mesh, dimensionedScalar(dimPressure / dimTime, Zero)),
      mechanicalPower(restartable("mechanicalPower"), mesh,
                      dimensionedScalar(dimPower / dimVolume, Zero)) {
    thermo.validate("reactingRhoPimpleFoam", "h", "e");
    if (thermo.incompressible()) {
        Info << "The gas is incompressible: it reacts at pRef, and its motion does not heat it"
             << endl;
    }

    // The stored density is stale if the user has edited T, p or Y. Only its history is of use.
    if (rho.nOldTimes() > 0) {
        rho.oldTime() == rho.oldTime() + thermo.rho() - rho;
    }
    rho == thermo.rho();

    if (localTimeStepping) {
        rDeltaT =
            std::make_unique<volScalarField>(restartable(fv::localEulerDdt::rDeltaTName), mesh,
                                             dimensionedScalar(dimless / dimTime, Zero),
                                             extrapolatedCalculatedFvPatchScalarField::typeName);
    }
    turbulence.reset(compressible::turbulenceModel::New(rho, U, phi, thermo).ptr());
    combustion = makeCombustion(thermo, *turbulence);
}

IOobject Fields::restartable(const word& name) const {
    return {name, mesh.time().timeName(), mesh, IOobject::READ_IF_PRESENT, IOobject::AUTO_WRITE};
}

tmp<volScalarField> Fields::flowWork() const {
    return thermo.incompressible() ? thermo.p() / thermo.rho() : 1.0 / thermo.psi();
}

} // namespace Foam::ignisFoam
