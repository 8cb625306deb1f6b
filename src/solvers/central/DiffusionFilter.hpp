// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/FlowState.hpp"

namespace Foam::ignisFoam::central {

/// Keeps an explicit Euler step stable at any diffusion number. `rows` hold that step from the
/// committed state, and `conductance` is area × diffusivity/distance at each face.
///
/// If the step is too long anywhere, the change δ of U, of the total energy and of each mass
/// fraction is replaced. With L the Laplacian of the conductance and M = 1 - a Δt L/ρ, it becomes
///
///     first order:   M⁻¹ δ,              a = 1    (implicit Euler)
///     second order:  (2 M⁻¹ - M⁻²) δ,    a = 2    (δ + O(Δt²), inside any Runge-Kutta method)
///
/// Both conserve what diffusion conserves, and leave a steady state as it is. As all variables
/// share M, the mass fractions keep their sum and a uniform temperature stays uniform.
void filterIfStiff(const FlowState& state, const surfaceScalarField& conductance,
                   const scalarField& deltaT, bool secondOrder, Rows& rows);

} // namespace Foam::ignisFoam::central
