// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoCentralFoam/FlowState.hpp"
#include "foam/transport/Diffusion.hpp"

#include "turbulentFluidThermoModel.H"

namespace Foam::ignisFoam::central {

/// Viscous stress, heat conduction and the diffusion of species, molecular and turbulent.
///
/// They are explicit terms of each Runge-Kutta stage. Where the time step is too long for that, as
/// on a fine wall mesh, the stage's whole change is filtered: see DiffusionFilter.hpp.
class ViscousTerms {
public:
    ViscousTerms(const FlowState& state, const compressible::turbulenceModel& turbulence);

    /// Takes the terms from the committed state.
    void evaluate();

    /// Adds them to rows that hold an Euler step of convection from that state.
    void apply(Rows& rows, const scalarField& deltaT, const scalarField& volumes,
               bool secondOrder) const;

private:
    void addHeatAndSpecies(surfaceScalarField& diffusivity);
    void addStress(surfaceScalarField& diffusivity);

    const FlowState& state_;
    const compressible::turbulenceModel& turbulence_;
    std::unique_ptr<Diffusion> diffusion_; ///< null for a pureMixture
    volTensorField tauMC_;                 ///< rhoCentralFoam's, which maxwellSlipU looks up

    // What enters each cell in a second.
    vectorField momentum_;
    scalarField energy_;
    std::vector<scalarField> species_;

    /// Area × diffusivity/distance, for a diffusivity that bounds those of all variables.
    tmp<surfaceScalarField> conductance_;
};

} // namespace Foam::ignisFoam::central
