// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/StepLimits.hpp"

#include "foam/support/Input.hpp"
#include "solvers/pimple/fused/FaceLoops.hpp"

#include "vector2D.H"

namespace Foam::ignisFoam::pimple {

namespace {

/// The Courant number of each cell for a step of one second.
void findFlushingRates(const Fields& fields, scalarField& rates) {
    const scalarField& volumes = fields.mesh.V();
    rates = 0;
    fused::forEachFace(fields.mesh, [&](const auto& face) {
        const auto size = fused::mag(face(fields.phi));
        face.add(rates, size, size);
    });
    fused::forEachCell(
        fields.mesh, [&](label cell) { rates[cell] *= 0.5 / (fields.rho[cell] * volumes[cell]); });
}

/// Raises rDeltaT until reaction changes no scalar of Yref by more than alphaY times its entry
/// there.
void limitByScalars(scalarField& rDeltaT, const Fields& fields, const dictionary& controls,
                    bool afterFirstStep) {
    const scalar alphaY = readNumber(controls, "alphaY", Range::positive(), 1.0);
    if (alphaY >= 1) {
        return;
    }
    const dictionary& references = controls.subDict("Yref");
    const Thermochemistry& gas = fields.gas;
    bool named = false;
    for (label k = 0; k < gas.size(); ++k) {
        if (const word& name = gas.field(k).name(); k != gas.energy() && references.found(name)) {
            named = true;
            const scalar change = alphaY * readNumber(references, name, Range::positive());
            if (afterFirstStep && gas.reacts()) {
                rDeltaT =
                    max(rDeltaT, mag(gas.production(k)) / (change * fields.rho.primitiveField()));
            }
        }
    }
    if (!named && !afterFirstStep) {
        IOWarningInFunction(references) << "Yref names no species of this case" << endl;
    }
}

} // namespace

scalar courantNumber(const Fields& fields) {
    scalarField rates;
    FieldLoan loan(fields.arena);
    loan.lend(rates, fields.mesh.nCells());
    findFlushingRates(fields, rates);
    return fields.mesh.time().deltaTValue() * gMax(rates);
}

void setLocalTimeSteps(Fields& fields, const dictionary& controls, bool afterFirstStep) {
    scalarField rDeltaT(fields.mesh.nCells());
    findFlushingRates(fields, rDeltaT);
    rDeltaT /= readNumber(controls, "maxCo", Range::positive());

    const scalar alphaTemp = readNumber(controls, "alphaTemp", Range::positive(), 0.05);
    if (alphaTemp < 1) {
        const scalarField heat(fields.rho.primitiveField() * fields.thermo.Cp()().primitiveField() *
                               fields.thermo.T().primitiveField());
        rDeltaT = max(rDeltaT, mag(fields.gas.heatRelease().primitiveField()) / (alphaTemp * heat));
    }
    limitByScalars(rDeltaT, fields, controls, afterFirstStep);

    const scalar smoothing = readNumber(controls, "rDeltaTSmoothingCoeff", Range::atLeast(0), 0.1);
    fields.timeStep.setLocal(rDeltaT, controls,
                             smoothing < 1 ? std::optional(smoothing) : std::nullopt,
                             readNumber(controls, "rDeltaTDampingCoeff", Range::atLeast(0), 1.0));
    const scalarField steps(fields.timeStep.ofCells());
    const vector2D extremes = returnReduce(vector2D(-min(steps), max(steps)), maxOp<vector2D>());
    Info << "Local time steps from " << -extremes.x() << " to " << extremes.y() << endl;
}

} // namespace Foam::ignisFoam::pimple
