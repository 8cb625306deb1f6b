// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/PimpleSolver.hpp"

#include "apps/reactingRhoPimpleFoam/TimeStep.hpp"
#include "foam/support/TimeFolders.hpp"

namespace Foam::ignisFoam {

PimpleSolver::PimpleSolver(fvMesh& mesh)
    : pimple_(mesh), fields_(mesh), continuity_(fields_),
      convection_(fields_, continuity_.predictedFlux()),
      flow_(fields_, continuity_, convection_, pimple_),
      scalars_(fields_, continuity_, convection_, pimple_) {}

void PimpleSolver::run(Time& time) {
    fields_.turbulence->validate();
    scalars_.start();
    // A restart has read the local steps that the run would have taken next.
    if (fields_.localTimeStepping && gMin(fields_.rDeltaT->primitiveField()) <= 0) {
        setLocalTimeSteps(fields_, pimple_.dict(), nullptr);
    }

    Info << nl << "Starting time loop" << nl << endl;
    while (time.run()) {
        if (!fields_.localTimeStepping) {
            adjustTimeStep(fields_, time);
        }
        ++time;
        Info << "Time = " << time.timeName() << nl << endl;
        step();
        if (fields_.localTimeStepping) {
            setLocalTimeSteps(fields_, pimple_.dict(), scalars_.rates());
        }
        writeOrStop(fields_.mesh);
        time.printExecutionTime(Info);
    }
}

void PimpleSolver::step() {
    while (pimple_.loop()) {
        continuity_.predict();
        scalars_.advance();
        flow_.solve();
        if (pimple_.finalIter()) {
            scalars_.finishStep();
            continuity_.finishStep();
        }
        if (pimple_.turbCorr()) {
            fields_.turbulence->correct();
        }
    }
}

} // namespace Foam::ignisFoam
