// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/Programs.hpp"

int main(int argc, char** argv) {
    return Foam::ignisFoam::reactingRhoCentralFoam(argc, argv);
}
