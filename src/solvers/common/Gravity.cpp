// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/common/Gravity.hpp"

#include "foam/support/Input.hpp"

#include "fvcSnGrad.H"
#include "gravityMeshObject.H"
#include "linear.H"
#include "uniformDimensionedFields.H"

namespace Foam::ignisFoam {

Gravity::Gravity(const volScalarField& rho, const volVectorField& U, const volScalarField& p,
                 const dictionary& controls, bool solvesForReducedPressure)
    : mesh_(rho.mesh()), rho_(rho), U_(U), p_(p),
      reducesPressure_(
          solvesForReducedPressure &&
          IOobject("p_rgh", mesh_.time().timeName(), mesh_).typeHeaderOk<volScalarField>()) {
    const Time& time = mesh_.time();
    if (IOobject("g", time.constant(), time).typeHeaderOk<uniformDimensionedVectorField>()) {
        g_ = meshObjects::gravity::New(time);
    }
    if (reducesPressure_) {
        readReferenceLevels();
    } else if (active()) {
        readReferenceDensity(controls);
    }
}

void Gravity::readReferenceLevels() {
    // Boundary conditions look these up by name.
    const auto constant = [&](const word& name, const dimensionSet& dimensions) {
        if (!mesh_.foundObject<uniformDimensionedScalarField>(name)) {
            regIOobject::store(new uniformDimensionedScalarField(
                IOobject(name, mesh_.time().constant(), mesh_, IOobject::READ_IF_PRESENT),
                dimensionedScalar(name, dimensions, Zero)));
        }
        return dimensionedScalar(mesh_.lookupObject<uniformDimensionedScalarField>(name));
    };
    const dimensionedScalar height = constant("hRef", dimLength);
    if (active()) {
        referencePotential_ = (g_ & (cmptMag(g_.value()) / mag(g_.value()))) * height;
    }
    referencePressure_ = constant("pRef", dimPressure);
    Info << "Gravity: " << g_.value() << ", solving for p_rgh, with pRef "
         << referencePressure_.value() << endl;
}

void Gravity::readReferenceDensity(const dictionary& controls) {
    stored_ = std::make_unique<IOdictionary>(IOobject("gravity", mesh_.time().timeName(), "uniform",
                                                      mesh_, IOobject::READ_IF_PRESENT,
                                                      IOobject::AUTO_WRITE));
    const scalar earlier = stored_->getOrDefault("rhoRef", openBoundaryDensity());
    referenceDensity_.value() = readNumber(controls, "rhoRef", Range::atLeast(0), earlier);
    stored_->set("rhoRef", referenceDensity_.value());
    Info << "Gravity: " << g_.value() << ", rhoRef " << referenceDensity_.value() << endl;
}

/// The mean over the patches that fix p, or 0 in a closed domain, where p is then the true one.
scalar Gravity::openBoundaryDensity() const {
    scalar weighted = 0;
    scalar area = 0;
    for (const fvPatchScalarField& p : p_.boundaryField()) {
        if (p.fixesValue()) {
            weighted += sum(p.patch().magSf() * rho_.boundaryField()[p.patch().index()]);
            area += sum(p.patch().magSf());
        }
    }
    reduce(weighted, sumOp<scalar>());
    return weighted / max(returnReduce(area, sumOp<scalar>()), VSMALL);
}

tmp<volScalarField> Gravity::staticPressure(const volScalarField& rho) const {
    return rho * ((g_ & mesh_.C()) - referencePotential_) + referencePressure_;
}

tmp<surfaceScalarField> Gravity::faceForce() const {
    if (reducesPressure_) {
        return (referencePotential_ - (g_ & mesh_.Cf())) * fvc::snGrad(rho_) * mesh_.magSf();
    }
    tmp<surfaceScalarField> force =
        (linearInterpolate(rho_) - referenceDensity_) * (g_ & mesh_.Sf());
    // Where p has a zero gradient, the force would drive gas through the boundary.
    for (const fvPatchScalarField& p : p_.boundaryField()) {
        if (!p.coupled() && !p.fixesValue()) {
            force.ref().boundaryFieldRef()[p.patch().index()] == 0;
        }
    }
    return force;
}

tmp<scalarField> Gravity::power() const {
    return (rho_.primitiveField() - referenceDensity_.value()) * (U_.primitiveField() & g_.value());
}

} // namespace Foam::ignisFoam
