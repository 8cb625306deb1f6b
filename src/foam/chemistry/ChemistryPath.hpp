// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/kinetics/Kinetics.hpp"
#include "foam/chemistry/acceleration/Acceleration.hpp"
#include "foam/chemistry/CellClosure.hpp"
#include "foam/chemistry/CellStates.hpp"
#include "foam/chemistry/ChemistrySettings.hpp"
#include "foam/chemistry/ReactionStep.hpp"

#include "basicSpecieMixture.H"
#include "fluidThermo.H"

#include <memory>

namespace Foam::ignisFoam {

/// The one route from the cells' states to their reaction rates: gather, integrate, scatter.
/// With `chemistry off` in its dictionary, every rate is zero.
class ChemistryPath {
public:
    /// `properties` is chemistryProperties, whose changes are followed. `subStep` is the registered
    /// field of each cell's next chemical time step, which from now on is written and read back.
    ChemistryPath(const fluidThermo& thermo, const dictionary& properties,
                  volScalarField::Internal& subStep);

    const fluidThermo& thermo() const { return thermo_; }
    const ignis::Mechanism& mechanism() const { return *mechanism_; }
    ignis::Kinetics& kinetics() const;
    bool active() const { return settings_.active; }

    /// Whether a cell of this temperature is above `Treact`.
    bool reacts(scalar T) const;

    /// Sets the rates to their means over each cell's time step. All ranks call it together.
    /// Returns this rank's smallest next sub-step.
    scalar integrate(const scalarField& deltaT, const CellClosure& closure = CellClosure());

    /// Runs an action, and integrates as the step asks whenever that calls for it. OpenFOAM's
    /// combustionModel::correct(), which lies between a solver and this class, takes no arguments.
    /// Outside such an action, as in a stock solver, the pressure is constant and nothing is
    /// frozen.
    template <class Action>
    void within(const ReactionStep& step, Action&& action) {
        request_ = &step;
        action();
        request_ = nullptr;
    }

    /// Sets the rates to their instantaneous values. The closure shapes problems of unit step, and
    /// what it makes of that step multiplies the rates.
    void evaluate(const CellClosure& closure = CellClosure());

    void clearRates();

    /// Production of a species, kg/(m³ s).
    const volScalarField::Internal& RR(label species) const { return rates_[species]; }
    volScalarField::Internal& RR(label species) { return rates_[species]; }

    /// Heat release, W/m³.
    tmp<volScalarField> Qdot() const;

    /// The chemical time scale as OpenFOAM defines it for PaSR and EDC.
    tmp<volScalarField> tc() const;

    /// Instantaneous production of a species by one reaction, kg/(m³ s).
    tmp<volScalarField::Internal> reactionRate(label reaction, label species) const;

    /// The states from which integrate() would start now.
    CellStates reactorStates() const {
        return CellStates(thermo_, request_ != nullptr ? request_->pressure : nullptr);
    }

    /// Applies changes of the dictionary.
    void read();

private:
    class Step;
    class Instant;

    void makeIntegrator();
    void updateProgress(const ignis::Problem& state) const;

    const fluidThermo& thermo_;
    const basicSpecieMixture& composition_;
    const dictionary& properties_;
    std::shared_ptr<const ignis::Mechanism> mechanism_;
    ignis::IdealGas gas_;
    std::vector<double> formationEnthalpies_;

    ChemistrySettings settings_;
    const ReactionStep* request_ = nullptr;
    std::unique_ptr<Acceleration> integrator_;

    // Everything that is kept for each cell is a registered field, so that mesh changes map it.
    PtrList<volScalarField::Internal> rates_;
    volScalarField::Internal& subStep_;
    volScalarField::Internal cost_;

    /// Rates of progress, and the state that they belong to.
    mutable std::unique_ptr<ignis::Kinetics> kinetics_;
    mutable ignis::Problem progressState_;
    mutable std::vector<double> forward_;
    mutable std::vector<double> reverse_;
};

} // namespace Foam::ignisFoam
