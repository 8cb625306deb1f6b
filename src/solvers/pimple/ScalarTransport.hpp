// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/Equations.hpp"
#include "solvers/pimple/HeldCells.hpp"
#include "solvers/pimple/ImplicitStep.hpp"
#include "solvers/pimple/MechanicalWork.hpp"

namespace Foam::ignisFoam::pimple {

/// Advances the scalars' equations, d(ρ q V)/dt = G(q) + V ω, where G is the net inflow by
/// convection, diffusion, work and sources.
///
/// A first pass is an implicit Euler step. For second order, another pass removes the defect
/// against the trapezoidal rule, with G evaluated anew. This is a two-stage W-method (Steihaug and
/// Wolfbrandt, Math. Comp. 33, 1979): of second order whatever the implicit operator, and unlike
/// Crank-Nicolson it damps the stiffest modes. Where the cells are not stiff it needs no operator,
/// and is Heun's method.
class ScalarTransport {
public:
    /// A part of the time step.
    struct Interval {
        scalar begin = 0;
        scalar end = 1;
        bool secondOrder = false;

        /// If set, the model's production is a source, and this is the density at which it was
        /// found.
        const scalarField* reactionDensity = nullptr;
    };

    ScalarTransport(Fields& fields, Equations& equations, Sources& sources,
                    const Continuity& continuity, Convection& convection, ScalarMesh& mesh,
                    const pimpleControl& pimple);

    /// G of a scalar, between evaluate() and advance().
    const scalarField& inflow(label k) const { return terms_.inflow[k]; }

    /// Of a scalar's latest solution.
    const ImplicitStep::Convergence& convergence(label k) const { return convergence_[k]; }

    /// Of the energy's latest solution.
    const HeldCells& heldCells() const { return heldCells_; }

    /// At the start of an outer corrector. The loan must last until the scalars have advanced.
    void beginStep(FieldLoan& loan);

    /// Finds G at the present state. The energy's sources may be left until the other scalars have
    /// advanced, as in OpenFOAM's solvers; that is of first order only.
    void evaluate(bool energySourcesLast = false);

    /// Advances from the state that was evaluated, and updates the state.
    void advance(const Interval& interval);

    /// Adds what the correction of the flux and of the mechanical power bring, restores the bounds
    /// and updates the state.
    void finishStep();

    /// After a change of the cells' values: updates the boundaries, the derived scalars and the
    /// state.
    void updateState();

private:
    void borrow(FieldLoan& loan);
    void applyConstraints();
    void followFluxCorrection();
    scalar relaxation(const volScalarField& q) const;

    void setInterval(const Interval& interval);
    void correctBoundaries(const labelUList& scalars);

    enum class Pass { first, defect };
    void solveAll(Pass pass);
    label solveTogether(const labelUList& scalars, Pass pass, const dictionary& controls);
    void fillResiduals(const labelUList& scalars, Pass pass, ignis::Rows& residuals);
    void advanceExplicitly(label k, Pass pass);
    void addIncrements(const labelUList& scalars, Pass pass);

    Fields& fields_;
    Thermochemistry& gas_;
    Equations& equations_;
    Sources& sources_;
    const Continuity& continuity_;
    Convection& convection_;
    const ScalarMesh& mesh_;
    const pimpleControl& pimple_;
    ImplicitStep implicit_;
    MechanicalWork work_;

    labelList others_; ///< the solved scalars but for the energy
    labelList energy_; ///< that, if there is one

    // Of the interval in hand, for each cell.
    scalarField storage_;        ///< its mass at the end, over the duration
    scalarField massInflow_;     ///< kg/s
    scalarField reactingVolume_; ///< its mass at the density of the rates, or 0 if none apply
    scalarField explicitGain_;   ///< 1/storage, or 0 where the cell is implicit
    bool reacts_ = false;
    bool anyFixed_ = false; ///< whether a constraint holds cells, on any rank

    Equations::ScalarTerms terms_;
    bool energySourcesLast_ = false;
    std::vector<ImplicitStep::Convergence> convergence_;
    HeldCells heldCells_;
};

} // namespace Foam::ignisFoam::pimple
