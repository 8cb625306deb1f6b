// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoCentralFoam/MeshChange.hpp"
#include "apps/reactingRhoCentralFoam/Options.hpp"
#include "apps/reactingRhoCentralFoam/Stepper.hpp"
#include "apps/reactingRhoCentralFoam/TimeStep.hpp"

#include "turbulentFluidThermoModel.H"

namespace Foam::ignisFoam::central {

/// The density-based solver. A time step is made of the private stages, in the order given.
class Solver {
public:
    static std::unique_ptr<dynamicFvMesh> makeMesh(const IOobject& header);
    static std::unique_ptr<dynamicFvMesh> makeMesh(const argList& args, Time& time);

    explicit Solver(dynamicFvMesh& mesh);

    void run(Time& time);

private:
    /// Takes the fluxes of the present state, and from their signal speeds the next time step.
    void chooseTimeStep(Time& time);

    /// Moves or refines the mesh. The time must have advanced.
    void updateMesh();

    /// Convection, diffusion and reaction, and then fvOptions.
    void advanceFlow();

    void correctTurbulence();

    void reportStep();

    std::unique_ptr<compressible::turbulenceModel> makeTurbulence();
    std::unique_ptr<ViscousTerms> makeViscousTerms();

    TimeStep timeStep_;
    const Gas gas_;
    FlowState state_;
    Convection convection_;
    const std::unique_ptr<compressible::turbulenceModel> turbulence_;
    const std::unique_ptr<ViscousTerms> viscous_; ///< null in an inviscid flow
    const std::unique_ptr<Reaction> reaction_;    ///< null for a pureMixture
    Stepper stepper_;
    Options options_;
    MeshChange meshChange_;
};

} // namespace Foam::ignisFoam::central
