// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/FlowState.hpp"

namespace Foam::ignisFoam::central {

/// For the central fluxes. They diffuse like a viscosity of up to half the speed of sound times the
/// size of a cell, and that, not the gas, then sets the speed of a coarse flame. Warns if heat is
/// released in a slow flow of hot and cold gas, and returns whether it did. Collective.
inline bool warnOfSlowFlame(const FlowState& state, const scalarField& heatRelease) {
    constexpr label stepsBetweenChecks = 100; // by then a shock or a blast has set the gas moving
    constexpr scalar slowMach = 0.3;
    constexpr scalar flameExpansion = 2;

    if (state.mesh.time().timeIndex() % stepsBetweenChecks != 0) {
        return false;
    }
    const Thermal& gas = state.thermal();
    const scalarField soundSquared(gas.cp / (gas.cp - gas.R) * gas.R * gas.T);
    const scalar mach = std::sqrt(gMax(magSqr(state.U.primitiveField()) / soundSquared));
    if (mach > slowMach || gMax(gas.T) < flameExpansion * gMin(gas.T) || gMax(heatRelease) <= 0) {
        return false;
    }
    IOWarningInFunction(state.mesh.schemesDict())
        << "This looks like a slow flame: gas burns at Mach numbers below " << mach << "." << nl
        << "    The fluxSchemes Kurganov and Tadmor smear such a flame, and on a coarse mesh burn "
        << "it tens of times too fast." << nl
        << "    Set 'fluxScheme HLLC; lowMachCorrection on;', "
        << "or run reactingRhoPimpleFoam." << endl;
    return true;
}

} // namespace Foam::ignisFoam::central
