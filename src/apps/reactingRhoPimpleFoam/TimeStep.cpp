// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/TimeStep.hpp"

#include "foam/support/Input.hpp"

#include "fvcSmooth.H"
#include "fvcSurfaceIntegrate.H"

namespace Foam::ignisFoam {

namespace {

/// The Courant number of each cell for a step of one second.
tmp<scalarField> flushingRate(const Fields& fields) {
    return 0.5 * fvc::surfaceSum(mag(fields.phi))().primitiveField() /
           (fields.rho.primitiveField() * fields.mesh.V().field());
}

/// Raises rDeltaT until no species of Yref changes by more than alphaY times its entry there.
void limitByComposition(scalarField& rDeltaT, const Fields& fields, const dictionary& controls,
                        const ReactionRates* rates) {
    const scalar alphaY = readNumber(controls, "alphaY", Range::positive(), 1.0);
    if (alphaY >= 1) {
        return;
    }
    const dictionary& references = controls.subDict("Yref");
    const speciesTable& species = fields.composition.species();
    bool limited = false;
    forAll(species, k) {
        if (references.found(species[k])) {
            limited = true;
            const scalar change = alphaY * readNumber(references, species[k], Range::positive());
            if (rates) {
                rDeltaT = max(rDeltaT, mag((*rates)[k]) / (change * fields.rho.primitiveField()));
            }
        }
    }
    if (!limited && !rates) {
        IOWarningInFunction(references) << "Yref names no species of this case" << endl;
    }
}

} // namespace

void adjustTimeStep(const Fields& fields, Time& time) {
    const scalar h = time.deltaTValue();
    const scalar courant = h * gMax(flushingRate(fields));
    Info << "Courant Number max: " << courant << endl;

    const dictionary& controls = time.controlDict();
    if (controls.getOrDefault("adjustTimeStep", false)) {
        // The step falls at once, and rises by a fifth at most, more slowly as it nears its limit.
        const scalar room =
            readNumber(controls, "maxCo", Range::positive(), 1.0) / (courant + SMALL);
        const scalar growth = min(room, min(1 + 0.1 * room, 1.2));
        time.setDeltaT(
            min(growth * h, readNumber(controls, "maxDeltaT", Range::positive(), GREAT)));
        Info << "deltaT = " << time.deltaTValue() << endl;
    }
}

void setLocalTimeSteps(Fields& fields, const dictionary& controls, const ReactionRates* rates) {
    volScalarField& field = *fields.rDeltaT;
    scalarField& rDeltaT = field.primitiveFieldRef();
    const scalarField previous(rDeltaT);

    rDeltaT = max(flushingRate(fields) / readNumber(controls, "maxCo", Range::positive()),
                  1 / readNumber(controls, "maxDeltaT", Range::positive(), GREAT));

    const scalar alphaTemp = readNumber(controls, "alphaTemp", Range::positive(), 0.05);
    if (alphaTemp < 1) {
        const scalarField heat(fields.rho.primitiveField() * fields.thermo.Cp()().primitiveField() *
                               fields.thermo.T().primitiveField());
        rDeltaT = max(rDeltaT, mag(fields.Qdot.primitiveField()) / (alphaTemp * heat));
    }
    limitByComposition(rDeltaT, fields, controls, rates);

    field.correctBoundaryConditions();
    const scalar smoothing = readNumber(controls, "rDeltaTSmoothingCoeff", Range::atLeast(0), 0.1);
    if (smoothing < 1) {
        fvc::smooth(field, smoothing);
    }
    const scalar damping = readNumber(controls, "rDeltaTDampingCoeff", Range::atLeast(0), 1.0);
    rDeltaT = max(rDeltaT, (1 - damping) * previous);
    field.correctBoundaryConditions();
    Info << "Local time steps from " << 1 / gMax(rDeltaT) << " to " << 1 / gMin(rDeltaT) << endl;
}

} // namespace Foam::ignisFoam
