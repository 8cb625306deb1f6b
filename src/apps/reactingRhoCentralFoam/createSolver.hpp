// SPDX-License-Identifier: GPL-3.0-or-later
// A statement in a file of its own, because that is how OpenFOAM's -postProcess takes it.
ignisFoam::central::Solver solver(runTime, mesh);
