// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "volFields.H"

#include <memory>
#include <vector>

namespace Foam::ignisFoam::central {

/// The length of the time step, from rhoCentralFoam's controls: adjustTimeStep, maxCo, maxDeltaT
/// and, with the ddt scheme localEuler, rDeltaTSmoothingCoeff.
class TimeStep {
public:
    explicit TimeStep(const fvMesh& mesh);

    /// Chooses the next step. `signals` is Σ area × speed over the faces of each cell.
    void choose(Time& time, const std::vector<double>& signals, const volVectorField& U);

    /// Each cell's step, for the present mesh.
    const scalarField& ofCells();

private:
    scalar courantBetweenCells(const std::vector<double>& signals);

    const fvMesh& mesh_;
    std::unique_ptr<volScalarField> rDeltaT_; ///< with local time steps
    scalarField deltaT_;
};

} // namespace Foam::ignisFoam::central
