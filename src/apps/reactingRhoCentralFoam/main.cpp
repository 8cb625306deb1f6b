// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoCentralFoam/Solver.hpp"

#include "argList.H"
#include "mapPolyMesh.H"
#include "timeSelector.H"

using namespace Foam;

int main(int argc, char* argv[]) {
    argList::addNote("Density-based solver for compressible reacting flow with shocks.");

    // clang-format off
    #define NO_CONTROL
    #define CREATE_MESH createDynamicFvMesh.H
    #define CREATE_FIELDS apps/reactingRhoCentralFoam/createSolver.hpp
    #include "postProcess.H"
    #include "addCheckCaseOptions.H"
    #include "setRootCaseLists.H"
    #include "createTime.H"
    #include "createDynamicFvMesh.H"
    #include "apps/reactingRhoCentralFoam/createSolver.hpp"
    // clang-format on

    Info << "\nStarting time loop\n" << endl;
    while (runTime.run()) {
        solver.chooseTimeStep();
        ++runTime;
        Info << "Time = " << runTime.timeName() << nl;

        solver.updateMesh();
        solver.advanceFlow();
        solver.correctTurbulence();

        solver.reportStep();
        runTime.write();
        runTime.printExecutionTime(Info);
    }
    solver.reportRun();
    Info << "End\n" << endl;
    return 0;
}
