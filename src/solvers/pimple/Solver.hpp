// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/Flow.hpp"
#include "solvers/pimple/SplitScalars.hpp"

namespace Foam::ignisFoam::pimple {

/// reactingRhoPimpleFoam, which solves the Equations. A step
///
/// 1. predicts the mass flux from the step before,
/// 2. advances the scalars under it, by the chosen splitting,
/// 3. solves for momentum and pressure, which correct the flux, and
/// 4. moves the scalars by that correction, so that they are conserved.
///
/// Each further outer corrector repeats 1 to 3 from the latest flux, with the same reaction rates.
class Solver {
public:
    static std::unique_ptr<fvMesh> makeMesh(const IOobject& region) {
        return std::make_unique<fvMesh>(region);
    }
    static std::unique_ptr<fvMesh> makeMesh(const argList& args, Time& runTime);

    explicit Solver(fvMesh& mesh);

    void start();
    void chooseTimeStep(Time& time);
    void step();
    void end() {}

private:
    void addGravityAndRadiation();

    pimpleControl pimple_;
    Fields fields_;
    const std::shared_ptr<Gravity> gravity_;
    SolvedPressure pressure_;
    Sources sources_;
    Continuity continuity_;
    ScalarMesh scalarMesh_;
    Convection convection_;
    Equations equations_;
    Flow flow_;
    ScalarTransport transport_;
    SplitScalars scalars_;
};

} // namespace Foam::ignisFoam::pimple
