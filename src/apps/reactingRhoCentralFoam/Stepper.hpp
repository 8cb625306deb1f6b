// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoCentralFoam/Convection.hpp"
#include "apps/reactingRhoCentralFoam/ViscousTerms.hpp"
#include "apps/reactingRhoCentralFoam/Reaction.hpp"
#include "core/fluxes/RungeKutta.hpp"
#include "core/reactors/splitting/Splitting.hpp"

namespace Foam::ignisFoam::central {

/// Advances the conserved variables by one time step: Runge-Kutta stages inside a splitting, with
/// a local fall back to first order where a stage would not be physical.
///
/// Durations are fractions of the time step, which may differ from cell to cell.
class Stepper : private ignis::SplitSystem {
public:
    /// The viscous terms and the reaction may be null.
    Stepper(FlowState& state, Convection& convection, ViscousTerms* viscous, Reaction* reaction);

    /// The convection must have been evaluated for the present state. Leaves phi as the mean mass
    /// flux of the step.
    void advance(const scalarField& deltaT);

    /// Writes how often this step, and the run, have fallen back to first order.
    void reportStep();
    void reportRun() const;

private:
    using Stage = ignis::flux::RungeKuttaStage;

    void freezeTransport() override;
    void measureReaction(double h) override;
    void react(double h, bool withFrozenTransport) override;
    void transport(const ignis::TransportStage& stage) override;

    /// Leaves a stage's result, resolved and physical, in trial().
    void propose(const Stage& stage, scalar duration, bool withReaction);
    void accept(const Stage& stage);

    /// Turns the net inflows in trial() into the state after an Euler step of convection. Returns
    /// the cells in which that makes a mass fraction negative.
    std::vector<label> convect(const Stage& stage, scalar duration);
    void restorePressure();
    void blend(const Stage& stage, scalar duration);

    /// A cell's volume at a fraction of the time step, on a moving mesh.
    scalar volume(label cell, scalar time) const;

    Rows& trial() { return convection_.fluxes().net; }
    bool reacting() const { return reaction_ != nullptr && reaction_->active(); }

    FlowState& state_;
    Convection& convection_;
    ViscousTerms* const viscous_;
    Reaction* const reaction_;
    ignis::Splitting splitting_ = ignis::Splitting::sequential;
    std::vector<Stage> stages_;

    const scalarField* deltaT_ = nullptr;
    scalar elapsed_ = 0;         ///< the part of the step that earlier transport has covered
    bool fluxesCurrent_ = false; ///< the convection belongs to the committed state
    Rows start_;                 ///< the state before the first Runge-Kutta stage
    scalarField startPressure_;  ///< for the double flux
    std::vector<double> meanMassFlux_;

    Pair<scalar> reducedInStep_{0, 0}; ///< faces and cells
    Pair<scalar> reducedInRun_{0, 0};
};

} // namespace Foam::ignisFoam::central
