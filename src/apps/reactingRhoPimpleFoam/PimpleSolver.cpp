// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/PimpleSolver.hpp"

#include "apps/reactingRhoPimpleFoam/TimeStep.hpp"
#include "foam/solver/UnusedFiles.hpp"
#include "foam/support/TimeFolders.hpp"

#include "argList.H"
#include "columnFvMesh.H"

namespace Foam::ignisFoam {

std::unique_ptr<fvMesh> PimpleSolver::makeMesh(const argList& args, Time& runTime) {
#include "createMesh.H"
    static_cast<void>(mesh);
    return std::unique_ptr<fvMesh>(meshPtr.ptr());
}

PimpleSolver::PimpleSolver(fvMesh& mesh)
    : pimple_(mesh), fields_(mesh), gravity_(fields_, pimple_.dict()), continuity_(fields_),
      convection_(fields_, continuity_.predictedFlux()),
      flow_(fields_, gravity_, continuity_, convection_, pimple_),
      scalars_(fields_, continuity_, convection_, pimple_) {
    warnOfOtherPhases(mesh);
    const dictionary motion = constantDictionary(mesh, "dynamicMeshDict");
    if (motion.getOrDefault<word>("dynamicFvMesh", "staticFvMesh") != "staticFvMesh") {
        warnOfUnusedFile("dynamicMeshDict", "this solver's mesh is fixed. That of "
                                            "reactingRhoCentralFoam moves and refines.");
    }
}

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
        flow_.solve(scalars_.heldCells());
        if (pimple_.finalIter()) {
            scalars_.finishStep();
            continuity_.finishStep();
            gravity_.followPressure();
        }
        if (pimple_.turbCorr()) {
            fields_.turbulence->correct();
        }
    }
}

} // namespace Foam::ignisFoam
