// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoCentralFoam/FlowState.hpp"
#include "core/mechanism/Invariants.hpp"
#include "foam/chemistry/ReactionRates.hpp"
#include "foam/chemistry/ReactionStep.hpp"

#include "combustionModel.H"

namespace Foam::ignisFoam::central {

/// The case's combustion model, at constant volume, as a source of the conserved variables.
class Reaction {
public:
    Reaction(FlowState& state, const compressibleTurbulenceModel& turbulence);

    /// False if nothing can react, so that there is nothing to split.
    bool active() const { return !state_.gas.species().empty() && rates_.active(); }
    bool takesSource() const { return rates_.takesSource(); }

    /// Finds the mean rates over the time step, from the committed state.
    void measure();

    /// Likewise, with the constant source that would take each cell to its row of `transported`
    /// over its time step.
    void measure(const Rows& transported, const scalarField& deltaT);

    /// Lets the rates act for a fraction of each cell's time step. Mass, elements and total energy
    /// stay as they are, and no mass fraction is left negative.
    void apply(Rows& rows, scalar fraction, const scalarField& deltaT) const;

private:
    void updateHeatRelease();
    void keepPositive(const double* before, double density, std::vector<double>& Y) const;

    FlowState& state_;
    ReactionStep step_;
    std::unique_ptr<combustionModel> model_;
    ReactionRates rates_;
    const ignis::Invariants invariants_;
    volScalarField Qdot_;

    std::vector<scalarField> source_;
    scalarField pressure_;
    scalarField compression_; ///< the density at mid-step over that at the start; empty for 1
};

} // namespace Foam::ignisFoam::central
