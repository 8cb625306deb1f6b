// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/common/TimeStep.hpp"

#include "core/numerics/TimeSteps.hpp"
#include "foam/support/Input.hpp"
#include "foam/support/RestartField.hpp"

#include "extrapolatedCalculatedFvPatchFields.H"
#include "fvcSmooth.H"
#include "localEulerDdtScheme.H"

namespace Foam::ignisFoam {

TimeStep::TimeStep(const fvMesh& mesh) : mesh_(mesh) {
    if (!fv::localEulerDdt::enabled(mesh)) {
        return;
    }
    Info << "Using local time steps" << endl;
    reciprocal_ =
        std::make_unique<volScalarField>(restartable(mesh, fv::localEulerDdt::rDeltaTName), mesh,
                                         dimensionedScalar(dimless / dimTime, Zero),
                                         extrapolatedCalculatedFvPatchScalarField::typeName);
    hasLocalSteps_ = gMin(reciprocal_->primitiveField()) > 0;
    if (!hasLocalSteps_) {
        // Boundary conditions may divide by it before the first step.
        *reciprocal_ == dimensionedScalar("one", dimless / dimTime, 1);
    }
}

void TimeStep::adjust(Time& time, scalar courant) const {
    const dictionary& controls = time.controlDict();
    if (!local() && controls.getOrDefault("adjustTimeStep", false)) {
        time.setDeltaT(ignis::nextTimeStep(
            time.deltaTValue(), courant, readNumber(controls, "maxCo", Range::positive(), 1.0),
            readNumber(controls, "maxDeltaT", Range::positive(), GREAT)));
        Info << "deltaT = " << time.deltaTValue() << endl;
    }
}

void TimeStep::setLocal(const scalarField& leastReciprocals, const dictionary& controls,
                        std::optional<scalar> smoothing, scalar damping) {
    scalarField& values = reciprocal_->primitiveFieldRef();
    const scalarField dampedFloor((hasLocalSteps_ ? 1 - damping : 0) * values);
    values = max(leastReciprocals, 1 / readNumber(controls, "maxDeltaT", Range::positive(), GREAT));
    if (smoothing) {
        reciprocal_->correctBoundaryConditions();
        fvc::smooth(*reciprocal_, *smoothing);
    }
    values = max(values, dampedFloor);
    reciprocal_->correctBoundaryConditions();
    hasLocalSteps_ = true;
}

tmp<scalarField> TimeStep::ofCells() const {
    if (local()) {
        return 1 / reciprocal_->primitiveField();
    }
    return tmp<scalarField>::New(mesh_.nCells(), mesh_.time().deltaTValue());
}

tmp<scalarField> TimeStep::reciprocals() const {
    auto result = tmp<scalarField>::New(mesh_.nCells());
    copyReciprocals(result.ref());
    return result;
}

void TimeStep::copyReciprocals(scalarField& to) const {
    if (local()) {
        to = reciprocal_->primitiveField();
    } else {
        to = 1 / mesh_.time().deltaTValue();
    }
}

} // namespace Foam::ignisFoam
