// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/Programs.hpp"

#include "solvers/central/Solver.hpp"
#include "solvers/common/SolverMain.hpp"
#include "solvers/pimple/Solver.hpp"

namespace Foam::ignisFoam {

int reactingRhoCentralFoam(int argc, char** argv) {
    return solverMain<central::Solver>(
        argc, argv, "Density-based solver for compressible reacting flow with shocks");
}

int reactingRhoPimpleFoam(int argc, char** argv) {
    return solverMain<pimple::Solver>(argc, argv,
                                      "Pressure-based solver for reacting flow, with detailed "
                                      "transport and second-order operator splitting");
}

} // namespace Foam::ignisFoam
