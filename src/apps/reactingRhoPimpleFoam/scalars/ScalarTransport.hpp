// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Continuity.hpp"
#include "apps/reactingRhoPimpleFoam/HeldCells.hpp"
#include "apps/reactingRhoPimpleFoam/scalars/Convection.hpp"
#include "apps/reactingRhoPimpleFoam/scalars/ImplicitStep.hpp"
#include "apps/reactingRhoPimpleFoam/scalars/MassFractions.hpp"
#include "apps/reactingRhoPimpleFoam/scalars/Sources.hpp"
#include "foam/transport/Diffusion.hpp"

#include "pimpleControl.H"

namespace Foam::ignisFoam {

/// The equations of species and energy, d(ρ q V)/dt = G(q) + V ω. The gain G is that by convection,
/// diffusion, work and sources. Scalars are numbered as the species, with the energy last.
///
/// A first pass is an implicit Euler step. For second order, another pass removes the defect
/// against the trapezoidal rule, with G evaluated anew. This is a two-stage W-method: of second
/// order whatever the implicit operator, and unlike Crank-Nicolson it damps the stiffest modes.
class ScalarTransport {
public:
    /// A part of the time step.
    struct Interval {
        scalar begin = 0;
        scalar end = 1;
        bool secondOrder = false;

        /// Empty, or ω of each scalar, as it is at the density reactionDensity.
        std::vector<const scalarField*> production;
        const scalarField* reactionDensity = nullptr;
    };

    ScalarTransport(Fields& fields, const Continuity& continuity, Convection& convection,
                    const pimpleControl& pimple);

    label energy() const { return fields_.composition.Y().size(); }
    label size() const { return energy() + 1; }
    label inert() const { return massFractions_.inert(); }

    /// All but the inert species.
    const labelList& solved() const { return solved_; }

    volScalarField& field(label k) const {
        return k == energy() ? fields_.thermo.he() : fields_.composition.Y(k);
    }
    scalarField& gain(label k) { return gains_[k]; }

    /// The size to which a scalar's tolerance refers.
    scalar typicalSize(label k) const;

    /// Of a scalar's latest solution.
    const ImplicitStep::Convergence& convergence(label k) const { return convergence_[k]; }

    /// Of the energy's latest solution.
    const HeldCells& heldCells() const { return heldCells_; }

    void beginStep();

    /// Sets the gains to those of the present state. The energy's sources may be left until the
    /// species have advanced, as in OpenFOAM's solvers; that is of first order only.
    void evaluate(bool energySourcesLast = false);

    /// Advances from the state that was evaluated, and updates the thermo.
    void advance(const Interval& interval);

    /// Adds what the correction of the flux and of the mechanical power bring, removes negative
    /// mass fractions and updates the thermo.
    void finishStep(bool reacting);

    /// After a change of the cells' values: updates the boundaries, the inert species and the
    /// thermo.
    void updateState();

private:
    void applyConstraints();
    void addGains();
    void followFluxCorrection();
    tmp<scalarField> pressureShift() const;
    scalar relaxation(const volScalarField& q) const;

    /// Solves every equation once. prepare(k, residual) comes before a scalar's solution, and
    /// take(k, increment) after it.
    template <class Prepare, class Take>
    void solveAll(Prepare prepare, Take take);

    Fields& fields_;
    const Continuity& continuity_;
    Convection& convection_;
    const pimpleControl& pimple_;
    Diffusion diffusion_;
    Sources sources_;
    MassFractions massFractions_;
    ImplicitStep implicit_;

    labelList solved_;
    std::vector<scalarField> gains_;
    std::vector<scalarField> sinks_;
    std::vector<ImplicitStep::Convergence> convergence_;
    bool energySourcesLast_ = false;
    HeldCells heldCells_;
    surfaceScalarField diffusivity_;      ///< the largest of any scalar
    scalarField appliedPower_;            ///< the mechanical power that was predicted
    scalarField largestDrain_;            ///< the most that it may take from a cell
    volScalarField::Internal owedEnergy_; ///< what it has yet to take, J/m³
};

} // namespace Foam::ignisFoam
