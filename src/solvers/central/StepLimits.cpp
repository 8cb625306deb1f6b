// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/StepLimits.hpp"

#include "foam/support/Input.hpp"

#include "fvcSurfaceIntegrate.H"
#include "surfaceFields.H"

namespace Foam::ignisFoam::central {

namespace {

/// No time scheme is stable beyond this, even in the half steps of Strang's splitting.
constexpr scalar unstableCourant = 2;

/// Gas that is this slow, in m/s, as in a uniform reactor, has no waves that could grow.
constexpr scalar stillSpeed = 1e-6;

/// Without the boundaries' share. The sides of a wedge add much to the number, and carry no waves.
scalar courantBetweenCells(const fvMesh& mesh, const TimeStep& step,
                           const std::vector<double>& signals) {
    scalarField area(fvc::surfaceSum(mesh.magSf())().primitiveField());
    scalarField between(area);
    for (const fvPatch& patch : mesh.boundary()) {
        for (label f = 0; f < patch.size() && !patch.coupled(); ++f) {
            between[patch.faceCells()[f]] -= patch.magSf()[f];
        }
    }
    scalarField courant(0.5 * step.ofCells() / mesh.V().field());
    forAll(courant, cell) {
        courant[cell] *= signals[cell] * between[cell] / max(area[cell], VSMALL);
    }
    return gMax(courant);
}

} // namespace

void limitTimeStep(TimeStep& step, Time& time, const std::vector<double>& signals,
                   const volVectorField& U, scalar safeCourant) {
    const fvMesh& mesh = U.mesh();
    const scalarField& V = mesh.V();
    scalar fastest = 0;
    scalar signalSum = 0;
    scalar volumeSum = 0;
    forAll(V, cell) {
        if (signals[cell] > fastest * V[cell]) {
            fastest = signals[cell] / V[cell];
        }
        signalSum += signals[cell];
        volumeSum += V[cell];
    }
    const scalar deltaT = time.deltaTValue();
    const scalar Courant = 0.5 * returnReduce(fastest, maxOp<scalar>()) * deltaT;
    const scalar mean = 0.5 * returnReduce(signalSum, sumOp<scalar>()) * deltaT /
                        returnReduce(volumeSum, sumOp<scalar>());
    Info << "Mean and max Courant Numbers = " << mean << " " << Courant << nl;

    const dictionary& controls = time.controlDict();
    const scalar maxCo = readNumber(controls, "maxCo", Range::positive(), 1.0);
    if (step.local()) {
        scalarField rDeltaT(V.size());
        forAll(rDeltaT, cell) {
            rDeltaT[cell] = 0.5 * signals[cell] / (maxCo * V[cell]);
        }
        step.setLocal(rDeltaT, controls,
                      readNumber(controls, "rDeltaTSmoothingCoeff", Range::atLeast(0), 0.02));
        const scalarField steps(step.ofCells());
        Info << "Flow time scale min/max = " << gMin(steps) << ", " << gMax(steps) << nl;
    } else {
        step.adjust(time, Courant);
    }

    const scalar chosen = step.local() ? maxCo : Courant * time.deltaTValue() / deltaT;
    if (chosen > unstableCourant && gMax(mag(U.primitiveField())) > stillSpeed &&
        courantBetweenCells(mesh, step, signals) > unstableCourant) {
        FatalIOErrorInFunction(controls)
            << "The Courant number of sound is " << chosen << ", at which this explicit solver is "
            << "unstable." << nl << "Set 'adjustTimeStep yes' and 'maxCo 0.2'."
            << exit(FatalIOError);
    }
    if (time.timeIndex() == time.startTimeIndex() && chosen > safeCourant &&
        courantBetweenCells(mesh, step, signals) > safeCourant) {
        IOWarningInFunction(controls)
            << "The Courant number of sound is " << chosen << ", which is "
            << "seldom stable. Set 'adjustTimeStep yes' and 'maxCo 0.2'." << endl;
    }
}

} // namespace Foam::ignisFoam::central
