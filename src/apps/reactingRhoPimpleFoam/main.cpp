// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/PimpleSolver.hpp"
#include "foam/solver/SolverMain.hpp"

int main(int argc, char** argv) {
    using namespace Foam::ignisFoam;
    return solverMain<PimpleSolver>(argc, argv,
                                    "Pressure-based solver for reacting flow, with detailed "
                                    "transport and second-order operator splitting");
}
