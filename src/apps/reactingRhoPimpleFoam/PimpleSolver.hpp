// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Flow.hpp"
#include "apps/reactingRhoPimpleFoam/scalars/SplitScalars.hpp"

namespace Foam::ignisFoam {

/// reactingRhoPimpleFoam. A step
///
/// 1. predicts the mass flux from the step before,
/// 2. advances species and energy under it, by the chosen splitting,
/// 3. solves for momentum and pressure, which correct the flux, and
/// 4. moves species and energy by that correction, so that they are conserved.
///
/// Each further outer corrector repeats 1 to 3 from the latest flux, with the same reaction rates.
class PimpleSolver {
public:
    static std::unique_ptr<fvMesh> makeMesh(const IOobject& region) {
        return std::make_unique<fvMesh>(region);
    }
    static std::unique_ptr<fvMesh> makeMesh(const argList& args, Time& runTime);

    explicit PimpleSolver(fvMesh& mesh);

    void run(Time& time);

private:
    void step();

    pimpleControl pimple_;
    Fields fields_;
    Gravity gravity_;
    Continuity continuity_;
    Convection convection_;
    Flow flow_;
    SplitScalars scalars_;
};

} // namespace Foam::ignisFoam
