// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/Gravity.hpp"

#include "foam/support/Input.hpp"

#include "constrainPressure.H"
#include "fvMatrices.H"
#include "fvcDiv.H"
#include "fvcSnGrad.H"
#include "fvmLaplacian.H"
#include "gravityMeshObject.H"
#include "linear.H"
#include "uniformDimensionedFields.H"

namespace Foam::ignisFoam {

Gravity::Gravity(Fields& fields, const dictionary& controls) : fields_(fields) {
    const fvMesh& mesh = fields.mesh;
    const Time& time = mesh.time();
    if (IOobject("g", time.constant(), time).typeHeaderOk<uniformDimensionedVectorField>()) {
        g_ = meshObjects::gravity::New(time);
    }

    IOobject reduced("p_rgh", time.timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE);
    if (reduced.typeHeaderOk<volScalarField>()) {
        readReducedPressure(reduced, controls);
    } else if (active()) {
        state_ = std::make_unique<IOdictionary>(IOobject("gravity", time.timeName(), "uniform",
                                                         mesh, IOobject::READ_IF_PRESENT,
                                                         IOobject::AUTO_WRITE));
        const scalar earlier = state_->getOrDefault("rhoRef", openBoundaryDensity());
        referenceDensity_.value() = readNumber(controls, "rhoRef", Range::atLeast(0), earlier);
        state_->set("rhoRef", referenceDensity_.value());
        Info << "Gravity: " << g_.value() << ", rhoRef " << referenceDensity_.value() << endl;
    }
    mesh.setFluxRequired(solvedPressure().name());
}

/// p - p_rgh
tmp<volScalarField> Gravity::staticPressure(const volScalarField& rho) const {
    return rho * ((g_ & fields_.mesh.C()) - referencePotential_) + referencePressure_;
}

void Gravity::readReducedPressure(const IOobject& header, const dictionary& controls) {
    const fvMesh& mesh = fields_.mesh;
    const Time& time = mesh.time();
    // Boundary conditions look these up by name.
    const auto constant = [&](const word& name, const dimensionSet& dimensions) {
        if (!mesh.foundObject<uniformDimensionedScalarField>(name)) {
            regIOobject::store(new uniformDimensionedScalarField(
                IOobject(name, time.constant(), mesh, IOobject::READ_IF_PRESENT),
                dimensionedScalar(name, dimensions, Zero)));
        }
        return dimensionedScalar(mesh.lookupObject<uniformDimensionedScalarField>(name));
    };
    const dimensionedScalar height = constant("hRef", dimLength);
    if (active()) {
        referencePotential_ = (g_ & (cmptMag(g_.value()) / mag(g_.value()))) * height;
    }
    referencePressure_ = constant("pRef", dimPressure);
    reduced_ = std::make_unique<volScalarField>(header, mesh);
    Info << "Gravity: " << g_.value() << ", solving for p_rgh, with pRef "
         << referencePressure_.value() << endl;

    if (controls.getOrDefault("hydrostaticInitialization", false)) {
        IOobject still("ph_rgh", time.timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE);
        if (!still.typeHeaderOk<volScalarField>()) {
            still.instance() = Time::timeName(0); // where fireFoam keeps it
        }
        still_ = std::make_unique<volScalarField>(still, mesh);
        still_->instance() = time.timeName();
        if (time.value() == 0) {
            settle(readNumber<label>(controls, "nHydrostaticCorrectors", Range::atLeast(0), 5));
        }
    }
    followPressure();
}

/// Sets p, and ph_rgh, to what holds the gas at rest.
void Gravity::settle(label correctors) {
    volScalarField& rho = fields_.rho;
    volScalarField& still = *still_;
    const volVectorField rest("rest", 0 * fields_.U);
    for (label i = 0; i <= correctors; ++i) {
        if (i > 0) {
            const surfaceScalarField density("rhof", linearInterpolate(rho));
            const surfaceScalarField fall("phig", density * faceForce());
            constrainPressure(still, rho, rest, fall, density);
            solve(fvm::laplacian(density, still) == fvc::div(fall));
        }
        fields_.thermo.p() = still + staticPressure(rho);
        fields_.thermo.correct();
        rho == fields_.thermo.rho();
    }
}

/// The mean over the patches that fix p, or 0 in a closed domain, where p is then the true one.
scalar Gravity::openBoundaryDensity() const {
    scalar weighted = 0;
    scalar area = 0;
    for (const fvPatchScalarField& p : fields_.thermo.p().boundaryField()) {
        if (p.fixesValue()) {
            weighted += sum(p.patch().magSf() * fields_.rho.boundaryField()[p.patch().index()]);
            area += sum(p.patch().magSf());
        }
    }
    reduce(weighted, sumOp<scalar>());
    return weighted / max(returnReduce(area, sumOp<scalar>()), VSMALL);
}

void Gravity::updatePressure() {
    if (reduced_) {
        fields_.thermo.p() = *reduced_ + staticPressure(fields_.rho);
    }
}

void Gravity::followPressure() {
    if (reduced_) {
        *reduced_ = fields_.thermo.p() - staticPressure(fields_.thermo.rho());
    }
}

tmp<surfaceScalarField> Gravity::faceForce() const {
    const fvMesh& mesh = fields_.mesh;
    if (reduced_) {
        return (referencePotential_ - (g_ & mesh.Cf())) * fvc::snGrad(fields_.rho) * mesh.magSf();
    }
    tmp<surfaceScalarField> force =
        (linearInterpolate(fields_.rho) - referenceDensity_) * (g_ & mesh.Sf());
    // Where p has a zero gradient, the force would drive gas through the boundary.
    for (const fvPatchScalarField& p : fields_.thermo.p().boundaryField()) {
        if (!p.coupled() && !p.fixesValue()) {
            force.ref().boundaryFieldRef()[p.patch().index()] == 0;
        }
    }
    return force;
}

tmp<scalarField> Gravity::power() const {
    return (fields_.rho.primitiveField() - referenceDensity_.value()) *
           (fields_.U.primitiveField() & g_.value());
}

} // namespace Foam::ignisFoam
