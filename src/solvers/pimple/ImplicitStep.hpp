// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/TransportSolver.hpp"
#include "solvers/pimple/ScalarMesh.hpp"

namespace Foam::ignisFoam::pimple {

/// Turns the residuals of scalar equations into increments, through an implicit Euler operator with
/// upwind convection:
///
///     (ρV/Δt + sink) δq + Σ_faces (m δq_upwind - Γ ∇δq·S) = residual
///
/// All scalars share one diffusivity, at least as large as any of their own. The operator only
/// steadies the step: it does not alter a steady state. As it is the same for all, the increments
/// keep the sum of the mass fractions, the elements and a uniform temperature.
class ImplicitStep {
public:
    struct Convergence {
        label iterations = 0;
        scalar reduction = 0; ///< of the error
        bool reached = true;
    };

    struct Equation {
        volScalarField* field;
        const scalarField* sink; ///< empty, or the fall of the residual with the field, kg/s
        labelList fixedCells;    ///< these keep their values
        scalar relaxation;       ///< below 1, the diagonal is divided by it
        scalar typicalSize;      ///< of the field, for the tolerance
    };

    explicit ImplicitStep(ScalarMesh& mesh);

    /// `storage` is each cell's mass at the end of the step over the step's length. The diffusivity
    /// is in kg/(m s). It and the flux must outlive the calls of solve().
    void setOperator(const scalarField& storage, const surfaceScalarField& flux,
                     const surfaceScalarField& diffusivity, const surfaceScalarField& deltaCoeffs);

    /// The table that the caller fills before solve(): each cell's net inflows, in kg/s times the
    /// fields' units, with a column for each equation and 0 in any others.
    ignis::Rows& residuals(std::size_t equations) { return solver_.begin(equations); }

    /// Updates the boundary conditions, which the caller then evaluates.
    void solve(const std::vector<Equation>& equations, ignis::Rows& residuals,
               const dictionary& controls);

    scalar increment(label cell, std::size_t equation) const {
        return solver_.solution(cell, equation);
    }
    Convergence convergence(std::size_t equation) const {
        return {result_->iterations, result_->reduction[equation], result_->converged};
    }

private:
    void addBoundary(fvPatchScalarField& patch, std::size_t column, ignis::Rows& residuals);
    void addToDiagonal(const Equation& equation, std::size_t column, ignis::Rows& residuals);

    ScalarMesh& mesh_;
    ignis::TransportSolver solver_;
    ignis::TransportSolver::Tolerance tolerance_;
    const ignis::TransportSolver::Result* result_ = nullptr;

    const surfaceScalarField* flux_ = nullptr;
    const surfaceScalarField* diffusivity_ = nullptr;
};

} // namespace Foam::ignisFoam::pimple
