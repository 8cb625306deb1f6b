// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/IdealGas.hpp"

#include "scalarField.H"

namespace Foam::ignisFoam {

/// The transport c that the balanced splitting holds constant while the gas reacts.
class FrozenTransport {
public:
    virtual ~FrozenTransport() = default;

    /// Gives the rate of change of each scalar in a cell, per second. For finite-rate chemistry
    /// these are the mass fractions and then the sensible energy: h at constant pressure, e at
    /// constant volume. They are worked out on demand, which spares a field for each.
    virtual void rates(label cell, double* rates) const = 0;
};

/// What a solver asks of the reaction in one step. The rates that come back are means over the
/// step, and of reaction alone: ρ (Δq/Δt - c).
struct ReactionStep {
    /// Of each cell. OpenFOAM's combustion models find the same steps for themselves.
    const scalarField& deltaT;

    ignis::Constraint constraint = ignis::Constraint::pressure;

    /// If set, the pressure of the reactors in place of the thermo's, such as that of mid-step.
    /// An incompressiblePerfectGas stays at its pRef.
    const scalarField* pressure = nullptr;

    const FrozenTransport* frozen = nullptr;
};

} // namespace Foam::ignisFoam
