// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/MeshChange.hpp"
#include "solvers/central/SourceStep.hpp"
#include "solvers/central/Stepper.hpp"
#include "solvers/common/TimeStep.hpp"

namespace Foam::ignisFoam::central {

/// reactingRhoCentralFoam, which solves the Equations. A step
///
/// 1. takes the fluxes of the present state, and from their signal speeds its own length,
/// 2. moves the mesh, or refines it in 3-D,
/// 3. advances convection, diffusion and reaction, by Runge-Kutta stages inside a splitting,
/// 4. applies the sources, and corrects the turbulence model,
/// 5. refines a planar mesh.
class Solver {
public:
    static std::unique_ptr<dynamicFvMesh> makeMesh(const IOobject& header);
    static std::unique_ptr<dynamicFvMesh> makeMesh(const argList& args, Time& time);

    explicit Solver(dynamicFvMesh& mesh);

    void start();
    void chooseTimeStep(Time& time);
    void step();
    void end() const { stepper_.reportRun(); }

private:
    std::unique_ptr<compressible::turbulenceModel> makeTurbulence();
    std::unique_ptr<ViscousTerms> connectModel();
    void addGravityAndRadiation();

    TimeStep timeStep_;
    const std::unique_ptr<Thermochemistry> model_;
    FlowState state_;
    Convection convection_;
    const std::unique_ptr<compressible::turbulenceModel> turbulence_;
    const std::unique_ptr<ViscousTerms> viscous_; ///< null in an inviscid flow
    Reaction reaction_;
    Sources sources_;
    const Equations equations_;
    Stepper stepper_;
    SourceStep sourceStep_;
    MeshChange meshChange_;
    bool warnedOfSlowFlame_ = false;
};

} // namespace Foam::ignisFoam::central
