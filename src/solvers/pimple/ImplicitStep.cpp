// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/ImplicitStep.hpp"

#include "foam/support/SumOverRanks.hpp"
#include "foam/support/Input.hpp"

namespace Foam::ignisFoam::pimple {

namespace {

using ignis::Lanes;

/// The solver always reduces its error by this much. A tolerance on the field alone would let small
/// changes go unmade.
constexpr scalar requiredReduction = 0.01;

/// A fixed cell gets this multiple of its mass.
constexpr scalar immovable = 1e20;

} // namespace

ImplicitStep::ImplicitStep(const fvMesh& mesh)
    : mesh_(mesh), halo_(mesh), ownCoefficients_(mesh.nCells()), columns_(mesh.nCells()) {
    ignis::TransportSolver::Faces faces;
    faces.first.assign(mesh.owner().begin(), mesh.owner().end());
    faces.second.assign(mesh.neighbour().begin(), mesh.neighbour().end());
    for (const fvPatch& patch : mesh.boundary()) {
        if (patch.coupled()) {
            coupledPatches_.append(patch.index());
            faces.first.insert(faces.first.end(), patch.faceCells().begin(),
                               patch.faceCells().end());
        } else if (!fvPatch::constraintType(patch.type())) {
            openPatches_.append(patch.index());
        }
    }
    Surroundings& surroundings = *this;
    solver_ = std::make_unique<ignis::TransportSolver>(mesh.nCells(), faces, surroundings);
}

void ImplicitStep::exchange(const std::vector<Lanes>& x, std::vector<Lanes>& beyond) {
    for (std::size_t lane = 0; lane < Lanes::size; ++lane) {
        halo_.exchange<scalar>(
            [&](label cell) { return x[cell][lane]; },
            [&](label row, scalar value) { beyond[row - mesh_.nCells()][lane] = value; });
    }
}

void ImplicitStep::sum(double* values, std::size_t count) {
    sumOverRanks(values, count);
}

void ImplicitStep::setOperator(const scalarField& storage, const surfaceScalarField& flux,
                               const surfaceScalarField& diffusivity,
                               const surfaceScalarField& deltaCoeffs) {
    storage_ = storage;
    flux_ = &flux;
    outflow_ = scalarField(mesh_.nCells(), 0.0);

    std::vector<double> out;
    std::vector<double> in;
    const auto addFaces = [&](const labelUList& cells, const scalarField& massFlux,
                              const scalarField& conductance) {
        forAll(massFlux, f) {
            out.push_back(conductance[f] + max(massFlux[f], 0.0));
            in.push_back(conductance[f] + max(-massFlux[f], 0.0));
            outflow_[cells[f]] += out.back();
        }
    };
    const surfaceScalarField conductance(diffusivity * mesh_.magSf() * deltaCoeffs);
    addFaces(mesh_.owner(), flux, conductance);
    forAll(mesh_.neighbour(), f) {
        outflow_[mesh_.neighbour()[f]] += in[f];
    }
    for (const label patch : coupledPatches_) {
        addFaces(mesh_.boundary()[patch].faceCells(), flux.boundaryField()[patch],
                 conductance.boundaryField()[patch]);
    }
    solver_->setFaces(out, in);

    boundaryDiffusivity_.clear();
    for (const label patch : openPatches_) {
        boundaryDiffusivity_.emplace_back(diffusivity.boundaryField()[patch] *
                                          mesh_.magSf().boundaryField()[patch]);
    }
}

/// The residual holds the boundaries as they were. This adds the change that their update makes,
/// and their response to the increment.
void ImplicitStep::addBoundaries(volScalarField& q, std::size_t lane) {
    auto& boundary = q.boundaryFieldRef();
    forAll(openPatches_, i) {
        fvPatchScalarField& patch = boundary[openPatches_[i]];
        const scalarField& flux = flux_->boundaryField()[openPatches_[i]];
        const scalarField& diffusivity = boundaryDiffusivity_[i];
        const scalarField gradient(patch.gradientInternalCoeffs() * patch.patchInternalField() +
                                   patch.gradientBoundaryCoeffs());
        const scalarField before(diffusivity * gradient - flux * patch);

        patch.updateCoeffs();
        const scalarField& weights = mesh_.weights().boundaryField()[openPatches_[i]];
        const scalarField slope(diffusivity * patch.gradientInternalCoeffs() -
                                flux * patch.valueInternalCoeffs(weights));
        const scalarField offset(diffusivity * patch.gradientBoundaryCoeffs() -
                                 flux * patch.valueBoundaryCoeffs(weights));
        const labelUList& cells = patch.patch().faceCells();
        forAll(cells, f) {
            columns_[cells[f]][lane] += slope[f] * q[cells[f]] + offset[f] - before[f];
            ownCoefficients_[cells[f]][lane] -= slope[f];
        }
    }
}

label ImplicitStep::solve(std::vector<Equation>& equations, const dictionary& controls) {
    ignis::TransportSolver::Tolerance tolerance;
    tolerance.required = requiredReduction;
    tolerance.relative = readNumber(controls, "relTol", Range::atLeast(0), 0.0);
    tolerance.maxIterations = readNumber<label>(controls, "maxIter", Range::positive(), 1000);
    const scalar absolute = readNumber(controls, "tolerance", Range::atLeast(0), 1e-6);

    forAll(storage_, cell) {
        ownCoefficients_[cell].values.fill(storage_[cell]);
        columns_[cell] = Lanes();
    }
    for (std::size_t lane = 0; lane < equations.size(); ++lane) {
        const Equation& equation = equations[lane];
        tolerance.absolute[lane] = max(absolute, SMALL) * equation.typicalSize;
        forAll(storage_, cell) {
            columns_[cell][lane] = equation.residual[cell];
        }
        forAll(equation.sink, cell) {
            ownCoefficients_[cell][lane] += equation.sink[cell];
        }
        addBoundaries(*equation.field, lane);
        if (equation.relaxation < 1) {
            forAll(storage_, cell) {
                scalar& own = ownCoefficients_[cell][lane];
                own += (1 / equation.relaxation - 1) * (own + outflow_[cell]);
            }
        }
        for (const label cell : equation.fixedCells) {
            ownCoefficients_[cell][lane] = immovable * storage_[cell];
            columns_[cell][lane] = 0;
        }
    }

    const auto result = solver_->solve(ownCoefficients_, columns_, tolerance);
    if (!result.converged) {
        WarningInFunction << "The equation of " << equations.front().field->name()
                          << " or one solved with it has not converged in " << result.iterations
                          << " iterations. Shorten the time step, or raise maxIter." << endl;
    }
    for (std::size_t lane = 0; lane < equations.size(); ++lane) {
        equations[lane].convergence = {result.iterations, result.reduction[lane], result.converged};
        equations[lane].increment.transfer(equations[lane].residual); // for its memory
        forAll(storage_, cell) {
            equations[lane].increment[cell] = columns_[cell][lane];
        }
    }
    return result.iterations;
}

} // namespace Foam::ignisFoam::pimple
