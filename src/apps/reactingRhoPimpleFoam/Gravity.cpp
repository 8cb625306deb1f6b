// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/Gravity.hpp"

#include "foam/support/Input.hpp"

#include "fvcSnGrad.H"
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
        // Boundary conditions look hRef up by name.
        const auto& height = regIOobject::store(new uniformDimensionedScalarField(
            IOobject("hRef", time.constant(), mesh, IOobject::READ_IF_PRESENT),
            dimensionedScalar(dimLength, Zero)));
        if (active()) {
            referencePotential_ = (g_ & (cmptMag(g_.value()) / mag(g_.value()))) * height;
        }
        reduced_ = std::make_unique<volScalarField>(reduced, mesh);
        *reduced_ = fields.thermo.p() - fields.rho * ((g_ & mesh.C()) - referencePotential_);
        Info << "Gravity: " << g_.value() << ", solving for p_rgh" << endl;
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
        fields_.thermo.p() =
            *reduced_ + fields_.rho * ((g_ & fields_.mesh.C()) - referencePotential_);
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
