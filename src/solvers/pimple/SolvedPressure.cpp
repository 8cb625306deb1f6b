// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/SolvedPressure.hpp"

#include "foam/support/Input.hpp"

#include "constrainPressure.H"
#include "fvcDiv.H"
#include "fvcGrad.H"
#include "fvcReconstruct.H"
#include "fvcSnGrad.H"
#include "fvmLaplacian.H"
#include "linear.H"

namespace Foam::ignisFoam::pimple {

SolvedPressure::SolvedPressure(Fields& fields, const Gravity& gravity, const dictionary& controls)
    : fields_(fields), gravity_(gravity) {
    const fvMesh& mesh = fields.mesh;
    const Time& time = mesh.time();
    const auto header = [&](const word& name) {
        return IOobject(name, time.timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE);
    };
    if (gravity.reducesPressure()) {
        reduced_ = std::make_unique<volScalarField>(header("p_rgh"), mesh);
    }
    if (reduced_ && controls.getOrDefault("hydrostaticInitialization", false)) {
        IOobject file = header("ph_rgh");
        if (!file.typeHeaderOk<volScalarField>()) {
            file.instance() = Time::timeName(0); // where fireFoam keeps it
        }
        atRest_ = std::make_unique<volScalarField>(file, mesh);
        atRest_->instance() = time.timeName();
        if (time.value() == 0) {
            startAtRest(
                readNumber<label>(controls, "nHydrostaticCorrectors", Range::atLeast(0), 5));
        }
    }
    followThermoPressure();
    mesh.setFluxRequired(field().name());
}

/// Sets p, and ph_rgh, to what holds the gas at rest.
void SolvedPressure::startAtRest(label correctors) {
    volScalarField& rho = fields_.rho;
    const volVectorField rest("rest", 0 * fields_.U);
    for (label i = 0; i <= correctors; ++i) {
        if (i > 0) {
            const surfaceScalarField density("rhof", linearInterpolate(rho));
            const surfaceScalarField fall("phig", density * gravity_.faceForce());
            constrainPressure(*atRest_, rho, rest, fall, density);
            solve(fvm::laplacian(density, *atRest_) == fvc::div(fall));
        }
        fields_.thermo.p() = *atRest_ + gravity_.staticPressure(rho);
        fields_.gas.updateState();
        rho == fields_.thermo.rho();
    }
}

tmp<volVectorField> SolvedPressure::gradient() {
    if (gravity_.active()) {
        return fvc::reconstruct(fvc::snGrad(field()) * fields_.mesh.magSf());
    }
    return fvc::grad(field());
}

void SolvedPressure::updateThermoPressure() {
    if (reduced_) {
        fields_.thermo.p() = *reduced_ + gravity_.staticPressure(fields_.rho);
    }
}

void SolvedPressure::followThermoPressure() {
    if (reduced_) {
        *reduced_ = fields_.thermo.p() - gravity_.staticPressure(fields_.thermo.rho());
    }
}

} // namespace Foam::ignisFoam::pimple
