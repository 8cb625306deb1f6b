// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/FlowState.hpp"
#include "solvers/thermochemistry/Thermochemistry.hpp"

namespace Foam::ignisFoam::central {

/// Asks the thermochemical model for its rates, at constant volume.
class Reaction {
public:
    Reaction(const FlowState& state, Thermochemistry& model);

    /// False if nothing can react, so that there is nothing to split.
    bool active() const { return !state_.gas.fractions().empty() && model_.reacts(); }
    bool takesFrozenTransport() const { return model_.takesFrozenTransport(); }

    /// Finds the mean rates over each cell's time step, from the committed state.
    void measure(const scalarField& deltaT);

    /// Likewise, under the frozen transport that would take each cell to its row of `transported`.
    void measure(const scalarField& deltaT, const Rows& transported);

    /// How long the rates act in a fraction of each cell's step. They are those of the committed
    /// density, so the time makes up for any other.
    tmp<scalarField> durations(const scalarField& deltaT, scalar fraction) const;

private:
    const FlowState& state_;
    Thermochemistry& model_;
    const ignis::Constraint constraint_;
    scalarField compression_; ///< the density at mid-step over that at the start; empty for 1
};

} // namespace Foam::ignisFoam::central
