// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/DiffusionFilter.hpp"

#include "core/support/FloatingPointScope.hpp"
#include "foam/support/Input.hpp"

#include "lduMatrix.H"

#include <numeric>

namespace Foam::ignisFoam::central {

namespace {

/// The largest Δt Σ conductance/(ρV) of an explicit step. Diffusion alone would allow 1.
constexpr scalar explicitLimit = 0.25;

/// The solver aims at a thousandth of this. Above it, the run stops.
constexpr scalar acceptedResidual = 1e-10;

/// Conservation rests on the tolerance, which is why fvSolution has no say in it.
dictionary filterControls(const fvMesh& mesh) {
    const dictionary given =
        mesh.solutionDict().subOrEmptyDict("solvers").subOrEmptyDict("diffusionFilter");
    dictionary result;
    result.add("solver", word("PCG"));
    result.add("preconditioner", word("DIC"));
    result.add("tolerance", 1e-13);
    result.add("relTol", 0.0);
    result.add("maxIter", readNumber<label>(given, "maxIter", Range::positive(), 1000));
    return result;
}

class DiffusionFilter {
public:
    DiffusionFilter(const FlowState& state, const surfaceScalarField& conductance,
                    const scalarField& deltaT, bool secondOrder)
        : state_(state), mesh_(state.mesh), conductance_(conductance), secondOrder_(secondOrder),
          inertia_(mesh_.nCells()), interior_(mesh_.nCells(), Zero) {
        forAll(inertia_, cell) {
            inertia_[cell] = state.rho[cell] * mesh_.V()[cell] / deltaT[cell];
        }
        const labelUList& owner = mesh_.owner();
        const labelUList& neighbour = mesh_.neighbour();
        forAll(neighbour, face) {
            interior_[owner[face]] += conductance[face];
            interior_[neighbour[face]] += conductance[face];
        }
    }

    bool needed() const {
        bool stiff = false;
        const auto check = [&](const scalarField& sums) {
            forAll(sums, cell) {
                stiff = stiff || sums[cell] > explicitLimit * inertia_[cell];
            }
        };
        check(conductanceSums(state_.gas.thermo().T(), 0));
        for (direction i = 0; i < vector::nComponents; ++i) {
            if (mesh_.solutionD()[i] > 0) {
                check(conductanceSums(state_.U, i));
            }
        }
        return returnReduce(stiff, orOp<bool>());
    }

    /// Filters one place of the rows, under the boundary conditions of a field's component.
    template <class Field>
    void apply(const Field& field, direction component, std::size_t place,
               const dictionary& controls, Rows& rows) const {
        const scalarField inertia(inertia_ / (secondOrder_ ? 2 : 1));
        lduMatrix matrix(mesh_);
        matrix.upper() = -conductance_.primitiveField();
        matrix.diag() = inertia + conductanceSums(field, component);
        FieldField<Foam::Field, scalar> coupling(mesh_.boundary().size());
        forAll(coupling, patch) {
            coupling.set(patch, new scalarField(conductance_.boundaryField()[patch]));
        }
        const lduInterfaceFieldPtrsList interfaces = field.boundaryField().scalarInterfaces();
        const autoPtr<lduMatrix::solver> solver =
            lduMatrix::solver::New(field.name(), matrix, coupling, coupling, interfaces, controls);

        const Rows& before = state_.conserved();
        scalarField change(inertia.size());
        scalar largest = 0;
        forAll(change, cell) {
            const scalar compression = rows[cell][slot::density] / before[cell][slot::density];
            change[cell] = (rows[cell][place] - compression * before[cell][place]) /
                           before[cell][slot::density];
            largest = max(largest, mag(change[cell]));
        }
        if (reduce(largest, maxOp<scalar>()); largest == 0) {
            return;
        }
        // Scaled to order 1, as the solver's norm has an absolute floor.
        const auto smoothed = [&](const scalarField& values) {
            scalarField result(values.size(), Zero);
            check(solver->solve(result, inertia * values, component));
            return result;
        };
        scalarField filtered = smoothed(change / largest);
        if (secondOrder_) {
            filtered = 2 * filtered - smoothed(filtered);
        }
        forAll(change, cell) {
            rows[cell][place] +=
                before[cell][slot::density] * (largest * filtered[cell] - change[cell]);
        }
    }

private:
    /// A NaN goes on, as it comes from a stage that will be taken back or reported by its cell.
    void check(const solverPerformance& solution) const {
        if (solution.finalResidual() > acceptedResidual) {
            FatalErrorInFunction
                << "At time " << mesh_.time().timeName() << ", the implicit diffusion of "
                << solution.fieldName() << " still has a residual of " << solution.finalResidual()
                << " after " << solution.nIterations() << " iterations." << nl
                << "Lower maxCo or deltaT, or raise maxIter in solvers/diffusionFilter of "
                << "fvSolution. The times already written are intact." << exit(FatalError);
        }
    }

    /// Over each cell's faces. A boundary counts in so far as it holds the value.
    template <class Field>
    scalarField conductanceSums(const Field& field, direction cmpt) const {
        scalarField sums(interior_);
        for (const auto& values : field.boundaryField()) {
            const fvPatch& patch = values.patch();
            scalarField held(conductance_.boundaryField()[patch.index()]);
            if (!patch.coupled() && patch.size() > 0) {
                held *= -values.gradientInternalCoeffs()().component(cmpt) / patch.deltaCoeffs();
            }
            forAll(held, face) {
                sums[patch.faceCells()[face]] += held[face];
            }
        }
        return sums;
    }

    const FlowState& state_;
    const fvMesh& mesh_;
    const surfaceScalarField& conductance_;
    const bool secondOrder_;
    scalarField inertia_;  ///< ρV/Δt
    scalarField interior_; ///< the conductance of a cell's internal faces
};

} // namespace

void filterIfStiff(const FlowState& state, const surfaceScalarField& conductance,
                   const scalarField& deltaT, bool secondOrder, Rows& rows) {
    const ignis::FloatingPointScope scope;
    const DiffusionFilter filter(state, conductance, deltaT, secondOrder);
    if (!filter.needed()) {
        return;
    }
    const dictionary controls = filterControls(state.mesh);
    filter.apply(state.gas.thermo().T(), 0, slot::energy, controls, rows);
    for (direction i = 0; i < vector::nComponents; ++i) {
        filter.apply(state.U, i, slot::momentum + i, controls, rows);
    }
    const std::vector<volScalarField*>& species = state.gas.fractions();
    const label closing = state.gas.unconditioned();
    for (label k = 0; k < label(species.size()); ++k) {
        if (k != closing) {
            filter.apply(*species[k], 0, slot::species + k, controls, rows);
        }
    }
    for (label cell = 0; closing >= 0 && cell < state.mesh.nCells(); ++cell) {
        double* partial = rows[cell] + slot::species;
        partial[closing] +=
            rows[cell][slot::density] - std::accumulate(partial, partial + species.size(), 0.0);
    }
}

} // namespace Foam::ignisFoam::central
