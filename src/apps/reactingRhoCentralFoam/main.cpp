// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoCentralFoam/Solver.hpp"
#include "foam/solver/SolverMain.hpp"

int main(int argc, char** argv) {
    using namespace Foam::ignisFoam;
    return solverMain<central::Solver>(
        argc, argv, "Density-based solver for compressible reacting flow with shocks");
}
