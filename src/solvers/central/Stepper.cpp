// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/Stepper.hpp"

#include "core/support/FloatingPointScope.hpp"
#include "solvers/central/Schemes.hpp"
#include "solvers/common/SplittingKeyword.hpp"

#include "localEulerDdtScheme.H"

namespace Foam::ignisFoam::central {

using ignis::Splitting;
using ignis::flux::combine;
using ignis::flux::kineticEnergy;

namespace {

const char* const transportAdvice =
    "First-order fluxes did not help. Lower maxCo or deltaT, and check the boundary conditions, "
    "the mesh and the range of the thermo data near this cell.";
const char* const reactionAdvice = "Lower maxCo or deltaT, and check the range of the thermo data.";

} // namespace

Stepper::Stepper(FlowState& state, const Equations& equations, Convection& convection,
                 ViscousTerms* viscous, Reaction& reaction)
    : state_(state), equations_(equations), convection_(convection), viscous_(viscous),
      reaction_(reaction) {
    if (!state_.gas.pure()) {
        // Strang needs the fewest chemistry steps, but only balanced keeps a steady state.
        const bool steady = fv::localEulerDdt::enabled(state_.mesh);
        splitting_ = readSplitting(state_.mesh, steady ? Splitting::balanced : Splitting::Strang,
                                   reaction_.takesFrozenTransport());
    }
    const bool stockFluxes = convection_.method().variables() == ignis::flux::Variables::central;
    const bool secondOrderSplitting = reaction_.active() && splitting_ != Splitting::sequential;
    const int order = readTimeOrder(state_.mesh, convection_.method().weno              ? 3
                                                 : secondOrderSplitting || !stockFluxes ? 2
                                                                                        : 1);
    // The balanced splitting has two stages even if its last one is an Euler step.
    const bool balanced = reaction_.active() && splitting_ == Splitting::balanced;
    stages_ = ignis::flux::rungeKuttaStages(balanced ? std::max(order, 2) : order);
    // This is rhoCentralFoam's own method. Its lag would make a moving wall leak.
    if (order == 1 && !reaction_.active() && !state_.mesh.dynamic() && stockFluxes) {
        state_.lagBoundaries();
    }
}

scalar Stepper::safeCourant() const {
    const bool halfSteps = reaction_.active() && splitting_ == Splitting::Strang;
    return halfSteps && stages_.size() == 3 ? 1.5 : 0.8;
}

void Stepper::advance(const scalarField& deltaT) {
    deltaT_ = &deltaT;
    elapsed_ = 0;
    fluxesCurrent_ = true;
    meanMassFlux_.clear();
    if (reaction_.active()) {
        ignis::advance(*this, splitting_, 1);
    } else {
        transport({1, ignis::TransportStage::Source::none, true});
    }
    if (!meanMassFlux_.empty()) {
        convection_.setMassFlux(meanMassFlux_);
    }
}

void Stepper::measureReaction(double /*h*/) {
    reaction_.measure(*deltaT_);
}

// In the balanced splitting, the result of R + c is the first stage of a Runge-Kutta step over the
// whole of h, with the mean rate of R as its source. The second stage of SSPRK2 then adds
// (T - c) h/2, which is the published scheme; SSPRK3 takes a better quadrature of the same term.
void Stepper::freezeTransport() {
    propose(stages_.front(), 1, false);
}

void Stepper::react(double h, bool withFrozenTransport) {
    if (withFrozenTransport) {
        reaction_.measure(*deltaT_, trial());
    } else {
        reaction_.measure(*deltaT_);
        trial() = state_.conserved();
    }
    equations_.addReaction(trial(), reaction_.durations(*deltaT_, h));
    if (const std::vector<label> failed = state_.resolve(trial()); !failed.empty()) {
        state_.stop(failed.front(), trial(), "the reaction step", reactionAdvice);
    }
    accept(stages_.front());
}

void Stepper::transport(const ignis::TransportStage& part) {
    using Source = ignis::TransportStage::Source;
    const bool balanced = part.source == Source::minusFrozenTransport;
    const scalar duration = balanced ? 1 : part.duration;
    for (std::size_t i = balanced ? 1 : 0; i < stages_.size(); ++i) {
        propose(stages_[i], duration, part.source != Source::none);
        accept(stages_[i]);
    }
    elapsed_ += duration;
}

void Stepper::propose(const Stage& stage, scalar duration, bool withReaction) {
    if (!fluxesCurrent_) {
        convection_.evaluate();
    }
    const bool doubleFlux = convection_.method().doubleFlux;
    if (doubleFlux && stage.keep == 0) {
        startPressure_ = state_.gas.thermo().p().primitiveField();
    }
    if (viscous_ != nullptr) {
        viscous_->evaluate();
    }

    const Equations::Span span{*deltaT_, elapsed_ + stage.from * duration, duration};
    std::vector<label> negativeSpecies;
    std::vector<label> failed;
    do {
        negativeSpecies = equations_.convect(trial(), span);
        if (doubleFlux) {
            restorePressure();
        }
        if (viscous_ != nullptr) {
            equations_.addDiffusion(trial(), span, stages_.size() > 1);
        }
        if (stage.keep > 0) {
            blend(stage, duration);
        }
        if (withReaction) {
            equations_.addReaction(trial(),
                                   reaction_.durations(*deltaT_, (1 - stage.keep) * duration));
        }
        failed = state_.resolve(trial());
    } while (convection_.fallBack(negativeSpecies, failed));
    if (!failed.empty()) {
        state_.stop(failed.front(), trial(), "the transport step", transportAdvice);
    }

    reducedInStep_.first() += convection_.fluxes().reducedFaces;
    reducedInStep_.second() += convection_.reducedCells();
    if (const scalar share = stage.weight * duration; share < 1) {
        const std::vector<double>& mass = convection_.fluxes().mass;
        meanMassFlux_.resize(mass.size(), 0);
        for (std::size_t f = 0; f < mass.size(); ++f) {
            meanMassFlux_[f] += share * mass[f];
        }
    }
}

void Stepper::accept(const Stage& stage) {
    state_.commit(trial());
    if (stage.keep == 0 && stages_.size() > 1) {
        std::swap(start_, trial());
    }
    fluxesCurrent_ = false;
}

/// The double flux has advanced each cell as a gas of constant γ. Its pressure is kept, and the
/// energy made to fit the real gas: this is where energy is not conserved.
void Stepper::restorePressure() {
    const ignis::FloatingPointScope scope;
    scalarField p(state_.mesh.nCells());
    forAll(p, cell) {
        p[cell] = ignis::flux::frozenGammaPressure(trial()[cell], convection_.values()[cell]);
    }
    state_.imposePressure(trial(), p);
}

void Stepper::blend(const Stage& stage, scalar duration) {
    const ignis::FloatingPointScope scope;
    Rows& rows = trial();
    const bool moving = state_.mesh.moving();
    // A mean of two gases at one pressure has another pressure, so the double flux averages p.
    const bool doubleFlux = convection_.method().doubleFlux;
    scalarField p(doubleFlux ? state_.mesh.nCells() : 0);
    if (doubleFlux) {
        state_.resolve(rows);
    }
    const Thermal& thermal = state_.thermal();
    forAll(*deltaT_, cell) {
        double* row = rows[cell];
        const scalar share = moving ? state_.volume(cell, elapsed_) /
                                          state_.volume(cell, elapsed_ + stage.to * duration)
                                    : 1;
        // Rounded so that the two weights sum to exactly 1.
        const scalar advanced = 1 - stage.keep * share;
        const scalar kept = 1 - advanced;
        if (!doubleFlux) {
            combine(row, advanced, start_[cell], kept, rows.width());
            continue;
        }
        const scalar pressure = row[slot::density] * thermal.R[cell] * thermal.T[cell];
        const scalar kinetic = advanced * kineticEnergy(row) + kept * kineticEnergy(start_[cell]);
        combine(row, advanced, start_[cell], kept, rows.width());
        p[cell] = advanced * pressure + kept * startPressure_[cell] +
                  (convection_.values()[cell][slot::sound] - 1) * (kinetic - kineticEnergy(row));
    }
    if (doubleFlux) {
        state_.imposePressure(rows, p);
    }
}

void Stepper::reportStep() {
    const scalar faces = returnReduce(reducedInStep_.first(), sumOp<scalar>());
    const scalar cells = returnReduce(reducedInStep_.second(), sumOp<scalar>());
    if (faces + cells > 0) {
        Info << "Fell back to first order at " << faces << " faces and " << cells << " cells" << nl;
    }
    reducedInRun_.first() += faces;
    reducedInRun_.second() += cells;
    reducedInStep_ = {0, 0};
}

void Stepper::reportRun() const {
    Info << "First-order fallbacks in this run: " << reducedInRun_.first() << " faces, "
         << reducedInRun_.second() << " cells" << nl;
}

} // namespace Foam::ignisFoam::central
