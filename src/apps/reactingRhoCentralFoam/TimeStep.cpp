// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoCentralFoam/TimeStep.hpp"

#include "foam/support/Input.hpp"
#include "foam/support/OutputField.hpp"

#include "fvcSmooth.H"
#include "fvcSurfaceIntegrate.H"
#include "localEulerDdtScheme.H"

namespace Foam::ignisFoam::central {

namespace {

/// No time scheme is stable beyond this, even in the half steps of Strang's splitting.
constexpr scalar unstableCourant = 2;

/// The most that the manual recommends for any scheme.
constexpr scalar safeCourant = 0.8;

/// Gas that is this slow, in m/s, as in a uniform reactor, has no waves that could grow.
constexpr scalar stillSpeed = 1e-6;

} // namespace

TimeStep::TimeStep(const fvMesh& mesh) : mesh_(mesh) {
    if (fv::localEulerDdt::enabled(mesh)) {
        Info << "Using local time steps" << endl;
        rDeltaT_ = outputField(mesh, fv::localEulerDdt::rDeltaTName, dimless / dimTime);
        *rDeltaT_ == dimensionedScalar("one", dimless / dimTime, 1);
    }
}

void TimeStep::choose(Time& time, const std::vector<double>& signals, const volVectorField& U) {
    const scalarField& V = mesh_.V();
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
    const scalar maxDeltaT = readNumber(controls, "maxDeltaT", Range::positive(), GREAT);
    if (rDeltaT_) {
        scalarField& rate = rDeltaT_->primitiveFieldRef();
        forAll(rate, cell) {
            rate[cell] = max(1 / maxDeltaT, 0.5 * signals[cell] / (maxCo * V[cell]));
        }
        rDeltaT_->correctBoundaryConditions();
        fvc::smooth(*rDeltaT_,
                    readNumber(controls, "rDeltaTSmoothingCoeff", Range::atLeast(0), 0.02));
        Info << "Flow time scale min/max = " << 1 / gMax(rate) << ", " << 1 / gMin(rate) << nl;
    } else if (controls.lookupOrDefault("adjustTimeStep", false)) {
        // The step falls at once and grows gently, at the rates of OpenFOAM's solvers.
        const scalar room = maxCo / (Courant + SMALL);
        time.setDeltaT(min(std::min({room, 1 + 0.1 * room, 1.2}) * deltaT, maxDeltaT));
        Info << "deltaT = " << time.deltaTValue() << nl;
    }

    const scalar chosen = rDeltaT_ ? maxCo : Courant * time.deltaTValue() / deltaT;
    if (chosen > unstableCourant && gMax(mag(U.primitiveField())) > stillSpeed &&
        courantBetweenCells(signals) > unstableCourant) {
        FatalIOErrorInFunction(controls)
            << "The Courant number of sound is " << chosen << ", at which this explicit solver is "
            << "unstable." << nl << "Set 'adjustTimeStep yes' and 'maxCo 0.2'."
            << exit(FatalIOError);
    }
    if (time.timeIndex() == time.startTimeIndex() && chosen > safeCourant &&
        courantBetweenCells(signals) > safeCourant) {
        IOWarningInFunction(controls)
            << "The Courant number of sound is " << chosen << ", which is "
            << "seldom stable. Set 'adjustTimeStep yes' and 'maxCo 0.2'." << endl;
    }
}

/// Without the boundaries' share. The sides of a wedge add much to the number, and carry no waves.
scalar TimeStep::courantBetweenCells(const std::vector<double>& signals) {
    scalarField area(fvc::surfaceSum(mesh_.magSf())().primitiveField());
    scalarField between(area);
    for (const fvPatch& patch : mesh_.boundary()) {
        for (label f = 0; f < patch.size() && !patch.coupled(); ++f) {
            between[patch.faceCells()[f]] -= patch.magSf()[f];
        }
    }
    scalarField courant(0.5 * ofCells() / mesh_.V().field());
    forAll(courant, cell) {
        courant[cell] *= signals[cell] * between[cell] / max(area[cell], VSMALL);
    }
    return gMax(courant);
}

const scalarField& TimeStep::ofCells() {
    deltaT_.resize(mesh_.nCells());
    if (rDeltaT_) {
        deltaT_ = 1 / rDeltaT_->primitiveField();
    } else {
        deltaT_ = mesh_.time().deltaTValue();
    }
    return deltaT_;
}

} // namespace Foam::ignisFoam::central
