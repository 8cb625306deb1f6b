// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/TransportSolver.hpp"
#include "solvers/pimple/StiffCells.hpp"

namespace Foam::ignisFoam::pimple {

/// Turns the residuals of scalar equations into increments, through an implicit Euler operator with
/// upwind convection:
///
///     (ρV/Δt + θ sink) δq + Σ_faces θ (m δq_upwind - Γ ∇δq·S) = residual
///
/// All scalars share one diffusivity, at least as large as any of their own. The operator only
/// steadies the step: it does not alter a steady state. As it is the same for all, the increments
/// keep the sum of the mass fractions, the elements and a uniform temperature.
///
/// θ is one, or the share that StiffCells gives. Outside those cells the caller divides the
/// residual by ρV/Δt.
class ImplicitStep {
public:
    struct Convergence {
        label iterations = 0;
        scalar reduction = 0; ///< of the error
        bool reached = true;
    };

    /// All must outlast the calls of solve().
    struct Operator {
        const scalarField& storage; ///< each cell's mass at the end of the step, over its length
        const surfaceScalarField& flux;
        const surfaceScalarField& diffusivity; ///< kg/(m s)
        const surfaceScalarField& deltaCoeffs;
        const std::vector<scalarField>& sinks; ///< of each scalar, as in an Equation
    };

    struct Equation {
        volScalarField* field;
        const scalarField* sink; ///< empty, or the fall of the residual with the field, kg/s
        labelList fixedCells;    ///< these keep their values; only if θ is one everywhere
        scalar relaxation;       ///< below 1, the diagonal is divided by it; likewise
        scalar typicalSize;      ///< of the field, for the tolerance
    };

    /// What the update of a boundary condition adds to the increment of an explicit cell.
    struct BoundaryChange {
        label cell;
        label equation;
        scalar increment;
    };

    explicit ImplicitStep(ScalarMesh& mesh);

    /// It lasts as long as the loan.
    void setOperator(const Operator& terms, bool onlyWhereStiff, ignis::Arena::Loan& loan);

    const StiffCells& cells() const { return cells_; }

    /// The table that the caller fills before solve(), with a row for each of cells(): its net
    /// inflows, in kg/s times the fields' units, with a column for each equation and 0 in any
    /// others. The loan must be the innermost during solve(), and holds the increments.
    ignis::Rows& residuals(std::size_t equations, ignis::Arena::Loan& loan);

    /// Updates the boundary conditions, which the caller then evaluates.
    void solve(const std::vector<Equation>& equations, ignis::Rows& residuals,
               const dictionary& controls);

    scalar increment(label row, std::size_t equation) const {
        return solver_->solution(row, equation);
    }
    const std::vector<BoundaryChange>& boundaryChanges() const { return boundaryChanges_; }
    Convergence convergence(std::size_t equation) const;

private:
    void findStiffness(scalar* stiffness) const;
    void setFaces();
    void addBoundary(fvPatchScalarField& patch, std::size_t column, ignis::Rows& residuals);
    void addToDiagonal(const Equation& equation, std::size_t column, ignis::Rows& residuals);

    ScalarMesh& mesh_;
    const scalar totalCells_;
    StiffCells cells_;
    std::optional<Operator> terms_;
    std::optional<ignis::TransportSolver> solver_;
    ignis::TransportSolver::Tolerance tolerance_;
    const ignis::TransportSolver::Result* result_ = nullptr; ///< null if nothing was implicit
    std::vector<BoundaryChange> boundaryChanges_;
};

} // namespace Foam::ignisFoam::pimple
