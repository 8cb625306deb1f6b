// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/ViscousTerms.hpp"

#include "foam/support/Arrays.hpp"

#include "basicSymmetryFvPatchField.H"
#include "fvcGrad.H"
#include "fvcSnGrad.H"
#include "linear.H"

namespace Foam::ignisFoam::central {

namespace {

template <class Type>
using FaceField = GeometricField<Type, fvsPatchField, surfaceMesh>;

/// A face field's values on a patch, or on the internal faces for patch -1.
template <class Type>
const Field<Type>& part(const FaceField<Type>& field, label patch) {
    if (patch < 0) {
        return field.primitiveField();
    }
    return field.boundaryField()[patch];
}

scalarField& writablePart(surfaceScalarField& field, label patch) {
    if (patch < 0) {
        return field.primitiveFieldRef();
    }
    return field.boundaryFieldRef()[patch];
}

/// Adds what a face carries against its normal to its owner, and takes it from its neighbour.
template <class Type>
void deposit(const fvMesh& mesh, label patch, const Field<Type>& inward, Field<Type>& cells) {
    const labelUList& owner = patch < 0 ? mesh.owner() : mesh.boundary()[patch].faceCells();
    forAll(inward, face) {
        cells[owner[face]] += inward[face];
    }
    if (patch < 0) {
        const labelUList& neighbour = mesh.neighbour();
        forAll(inward, face) {
            cells[neighbour[face]] -= inward[face];
        }
    }
}

} // namespace

ViscousTerms::ViscousTerms(const FlowState& state, const Thermochemistry& model,
                           const compressible::turbulenceModel& turbulence)
    : state_(state), model_(model), turbulence_(turbulence),
      tauMC_(IOobject("tauMC", state.mesh.time().timeName(), state.mesh), state.mesh,
             dimensionedTensor(dimPressure, Zero)),
      inflows_(model.size()) {}

void ViscousTerms::evaluate() {
    const fvMesh& mesh = state_.mesh;
    momentum_ = vectorField(mesh.nCells(), Zero);
    for (scalarField& inflow : inflows_) {
        inflow.resize(mesh.nCells());
        inflow = 0;
    }
    conductance_ =
        tmp<surfaceScalarField>::New(IOobject("conductance", mesh.time().timeName(), mesh,
                                              IOobject::NO_READ, IOobject::NO_WRITE, false),
                                     mesh, dimensionedScalar(dimDynamicViscosity, Zero));
    model_.addDiffusion(arraysOf(inflows_).data(), conductance_.ref(), nullptr);
    addStress(conductance_.ref());
}

/// Also turns the diffusivity of the scalars into the conductance.
void ViscousTerms::addStress(surfaceScalarField& diffusivity) {
    const fvMesh& mesh = state_.mesh;
    const tmp<volScalarField> viscosity = turbulence_.muEff();
    {
        const tmp<volTensorField> gradU = fvc::grad(state_.U);
        const auto set = [](tensorField& tau, const scalarField& mu, const tensorField& gradient) {
            forAll(tau, i) {
                tau[i] = mu[i] * dev2(gradient[i].T());
            }
        };
        set(tauMC_.primitiveFieldRef(), viscosity(), gradU());
        forAll(mesh.boundary(), patch) {
            set(tauMC_.boundaryFieldRef()[patch], viscosity().boundaryField()[patch],
                gradU().boundaryField()[patch]);
        }
    }
    const tmp<surfaceScalarField> faceViscosity = linearInterpolate(viscosity());
    const tmp<surfaceVectorField> faceVelocity = linearInterpolate(state_.U);
    const tmp<surfaceVectorField> normalGradient = fvc::snGrad(state_.U);
    const tmp<surfaceVectorField> transposed =
        linear<tensor>(mesh).dotInterpolate(mesh.Sf(), tauMC_);

    // Heat spreads γ times as fast at constant volume, and a normal stress is 4/3 of a shear.
    const scalar largestGamma = state_.gas.usesEnthalpy() ? 5.0 / 3 : 1;
    for (label patch = -1; patch < mesh.boundary().size(); ++patch) {
        const scalarField& mu = part(faceViscosity(), patch);
        const scalarField& area = part(mesh.magSf(), patch);
        const scalarField& nearness = part(mesh.nonOrthDeltaCoeffs(), patch);
        const vectorField& velocity = part(faceVelocity(), patch);
        const vectorField& gradient = part(normalGradient(), patch);
        scalarField& conductance = writablePart(diffusivity, patch);
        vectorField force(part(transposed(), patch));
        scalarField work(force.size());
        // The cell's gradient would give a slip wall a little shear, and with it work.
        const bool slips =
            patch >= 0 && isA<basicSymmetryFvPatchField<vector>>(state_.U.boundaryField()[patch]);
        forAll(force, f) {
            force[f] += mu[f] * area[f] * gradient[f];
            if (slips) {
                const vector normal = mesh.Sf().boundaryField()[patch][f] / area[f];
                force[f] = (force[f] & normal) * normal;
            }
            work[f] = force[f] & velocity[f];
            conductance[f] =
                max(largestGamma * conductance[f], 4.0 / 3 * mu[f]) * area[f] * nearness[f];
        }
        deposit(mesh, patch, force, momentum_);
        deposit(mesh, patch, work, inflows_.back());
    }
}

} // namespace Foam::ignisFoam::central
