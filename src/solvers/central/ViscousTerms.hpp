// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/FlowState.hpp"
#include "solvers/thermochemistry/Thermochemistry.hpp"

namespace Foam::ignisFoam::central {

/// Viscous stress and the diffusion of the scalars, molecular and turbulent:
///
///     τ = μ_eff (∇U + ∇Uᵀ - (2/3) (∇·U) I),   and j from the thermochemical model
///
/// They are explicit terms of each Runge-Kutta stage. Where the time step is too long for that, as
/// on a fine wall mesh, the stage's whole change is filtered: see DiffusionFilter.hpp.
class ViscousTerms {
public:
    ViscousTerms(const FlowState& state, const Thermochemistry& model,
                 const compressible::turbulenceModel& turbulence);

    /// Takes the terms from the committed state.
    void evaluate();

    // What enters each cell in a second.
    const vectorField& momentum() const { return momentum_; }
    const scalarField& energy() const { return inflows_.back(); }
    const scalarField& fraction(std::size_t k) const { return inflows_[k]; }

    /// Area × diffusivity/distance, for a diffusivity that bounds those of all variables.
    const surfaceScalarField& conductance() const { return conductance_(); }

private:
    void addStress(surfaceScalarField& diffusivity);

    const FlowState& state_;
    const Thermochemistry& model_;
    const compressible::turbulenceModel& turbulence_;
    volTensorField tauMC_; ///< rhoCentralFoam's, which maxwellSlipU looks up

    vectorField momentum_;
    std::vector<scalarField> inflows_; ///< of the model's scalars; the last includes the work of τ
    tmp<surfaceScalarField> conductance_;
};

} // namespace Foam::ignisFoam::central
