// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/TransportSolver.hpp"
#include "solvers/common/Halo.hpp"

#include "surfaceFields.H"
#include "volFields.H"

namespace Foam::ignisFoam::pimple {

/// Turns the residuals of scalar equations into increments, through an implicit Euler operator with
/// upwind convection:
///
///     (ρV/Δt + sink) δq + Σ_faces (m δq_upwind - Γ ∇δq·S) = residual
///
/// All scalars share one diffusivity, at least as large as any of their own. The operator only
/// steadies the step: it does not alter a steady state. As it is the same for all, the increments
/// keep the sum of the mass fractions, the elements and a uniform temperature.
class ImplicitStep : private ignis::TransportSolver::Surroundings {
public:
    struct Convergence {
        label iterations = 0;
        scalar reduction = 0; ///< of the error
        bool reached = true;
    };

    struct Equation {
        volScalarField* field = nullptr;
        scalarField residual;   ///< the net inflow of each cell, kg/s times the field's units
        scalarField sink;       ///< empty, or the fall of that inflow with the field, kg/s
        labelList fixedCells;   ///< these keep their values
        scalar relaxation = 1;  ///< below 1, the diagonal is divided by it
        scalar typicalSize = 1; ///< of the field, for the tolerance

        // Results
        scalarField increment;
        Convergence convergence;
    };

    explicit ImplicitStep(const fvMesh& mesh);

    /// `storage` is each cell's mass at the end of the step over the step's length. The diffusivity
    /// is in kg/(m s). The flux must outlive the calls of solve().
    void setOperator(const scalarField& storage, const surfaceScalarField& flux,
                     const surfaceScalarField& diffusivity, const surfaceScalarField& deltaCoeffs);

    /// Finds the increments of up to Lanes::size equations. It updates the
    /// boundary conditions, which the caller then evaluates. Returns the number of iterations.
    label solve(std::vector<Equation>& equations, const dictionary& controls);

private:
    void exchange(const std::vector<ignis::Lanes>& x, std::vector<ignis::Lanes>& beyond) override;
    void sum(double* values, std::size_t count) override;

    void addBoundaries(volScalarField& q, std::size_t lane);

    const fvMesh& mesh_;
    labelList coupledPatches_;
    labelList openPatches_; ///< the others that anything can cross
    Halo halo_;
    std::unique_ptr<ignis::TransportSolver> solver_;

    scalarField storage_;
    scalarField outflow_; ///< the rest of the diagonal
    const surfaceScalarField* flux_ = nullptr;
    std::vector<scalarField> boundaryDiffusivity_; ///< times the area, for each open patch

    /// The diagonal without the faces between cells: storage, sinks and boundaries, in kg/s.
    std::vector<ignis::Lanes> ownCoefficients_;

    /// The solver turns the residuals into the increments, in place.
    std::vector<ignis::Lanes> columns_;
};

} // namespace Foam::ignisFoam::pimple
