// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/Thermochemistry.hpp"

#include "foam/support/RestartField.hpp"
#include "foam/thermo/ExactGas.hpp"

#include "fvcSnGrad.H"
#include "linear.H"
#include "rhoThermo.H"

namespace Foam::ignisFoam {

Thermochemistry::Thermochemistry(std::unique_ptr<fluidThermo> thermo)
    : thermo_(std::move(thermo)),
      heatRelease_(restartable(thermo_->T().mesh(), "Qdot"), thermo_->T().mesh(),
                   dimensionedScalar(dimPower / dimVolume, Zero)) {}

void Thermochemistry::connect(const compressible::turbulenceModel& turbulence, bool /*diffuses*/) {
    turbulence_ = &turbulence;
}

void Thermochemistry::addDiffusion(double* const* inflows, surfaceScalarField& diffusivity,
                                   ignis::ScalarTables* /*tables*/) const {
    const fvMesh& mesh = diffusivity.mesh();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    const surfaceScalarField& area = mesh.magSf();
    for (label k = 0; k < size(); ++k) {
        // The energy's is the larger, by cp/cv if it is e, and comes last.
        if (k == energy()) {
            diffusivity == linearInterpolate(turbulence_->alphaEff()())();
        } else if (k == 0) {
            diffusivity == linearInterpolate((thermo_->alpha() + turbulence_->alphat())())();
        }
        const surfaceScalarField gradient(fvc::snGrad(field(k)));
        forAll(neighbour, f) {
            const scalar inward = diffusivity[f] * area[f] * gradient[f];
            inflows[k][owner[f]] += inward;
            inflows[k][neighbour[f]] -= inward;
        }
        for (const fvPatch& patch : mesh.boundary()) {
            const scalarField& coefficient = diffusivity.boundaryField()[patch.index()];
            const scalarField& slope = gradient.boundaryField()[patch.index()];
            forAll(patch, f) {
                inflows[k][patch.faceCells()[f]] += coefficient[f] * patch.magSf()[f] * slope[f];
            }
        }
    }
}

tmp<surfaceScalarField> Thermochemistry::deltaCoeffs() const {
    return thermo_->T().mesh().nonOrthDeltaCoeffs();
}

void Thermochemistry::restoreBounds(const scalarField& mass, bool /*conserves*/) {
    constexpr scalar negligibleShare = 1e-12;
    for (const Scalar& bounded : scalars_) {
        scalarField& q = bounded.field->primitiveFieldRef();
        scalar moved = 0;
        forAll(q, cell) {
            const scalar clipped = min(max(q[cell], bounded.lowest), bounded.highest);
            moved += mass[cell] * mag(clipped - q[cell]);
            q[cell] = clipped;
        }
        const scalar mean = returnReduce(moved, sumOp<scalar>()) / gSum(mass);
        if (mean > negligibleShare * bounded.typicalSize) {
            Info << "Clipped " << bounded.field->name() << " by " << mean << " on average" << endl;
        }
    }
}

tmp<scalarField> Thermochemistry::heatCapacity() const {
    if (const auto* exact = dynamic_cast<const HasExactGas*>(thermo_.get())) {
        return exact->latestCp();
    }
    return tmp<scalarField>::New(thermo_->Cp()().primitiveField());
}

const scalarField& Thermochemistry::production(label k) const {
    FatalErrorInFunction << "The thermochemical model reacts, but gives no production of "
                         << field(k).name() << exit(FatalError);
    return scalarField::null();
}

void Thermochemistry::setState(const std::function<void(const StateBatch&)>& evaluate) {
    // A thermo gives these away only as constants.
    auto& psi = const_cast<volScalarField&>(thermo_->psi());
    auto& mu = const_cast<volScalarField&>(thermo_->mu()());
    auto& alpha = const_cast<volScalarField&>(thermo_->alpha());
    volScalarField& T = thermo_->T();
    for (label patch = -1; patch < T.boundaryField().size(); ++patch) {
        const auto part = [&](volScalarField& values) -> scalarField& {
            if (patch < 0) {
                return values.primitiveFieldRef();
            }
            return values.boundaryFieldRef()[patch];
        };
        const scalarField& p =
            patch < 0 ? thermo_->p().primitiveField() : thermo_->p().boundaryField()[patch];
        StateBatch batch{
            p.size(),          {}, p.cdata(), part(T).data(), part(psi).data(), part(mu).data(),
            part(alpha).data()};
        for (const Scalar& q : scalars_) {
            batch.scalars.push_back(part(*q.field).cdata());
        }
        evaluate(batch);
    }
    if (auto* keepsDensity = dynamic_cast<rhoThermo*>(thermo_.get())) {
        keepsDensity->rho() == psi * thermo_->p();
    }
}

} // namespace Foam::ignisFoam
