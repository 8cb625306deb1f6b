// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/RungeKutta.hpp"
#include "core/splitting/Splitting.hpp"
#include "solvers/central/Equations.hpp"
#include "solvers/central/Reaction.hpp"

namespace Foam::ignisFoam::central {

/// Advances the conserved variables by one time step: Runge-Kutta stages inside a splitting, with
/// a local fall back to first order where a stage would not be physical.
///
/// Durations are fractions of the time step, which may differ from cell to cell.
class Stepper : private ignis::SplitSystem {
public:
    /// The viscous terms are null in an inviscid flow.
    Stepper(FlowState& state, const Equations& equations, Convection& convection,
            ViscousTerms* viscous, Reaction& reaction);

    /// The convection must have been evaluated for the present state. Leaves phi as the mean mass
    /// flux of the step.
    void advance(const scalarField& deltaT);

    /// Above this Courant number, a run is seldom stable.
    scalar safeCourant() const;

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

    void restorePressure();
    void blend(const Stage& stage, scalar duration);

    Rows& trial() { return convection_.fluxes().net; }

    FlowState& state_;
    const Equations& equations_;
    Convection& convection_;
    ViscousTerms* const viscous_;
    Reaction& reaction_;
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
