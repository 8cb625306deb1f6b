// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/ImplicitStep.hpp"

#include "foam/support/Input.hpp"

#include "zeroGradientFvPatchFields.H"

namespace Foam::ignisFoam::pimple {

namespace {

/// The solver always reduces its error by this much. A tolerance on the field alone would let small
/// changes go unmade.
constexpr scalar requiredReduction = 0.01;

/// A fixed cell gets this multiple of its mass.
constexpr scalar immovable = 1e20;

} // namespace

ImplicitStep::ImplicitStep(ScalarMesh& mesh)
    : mesh_(mesh), solver_(mesh.graph, mesh, mesh.scratch) {}

void ImplicitStep::setOperator(const scalarField& storage, const surfaceScalarField& flux,
                               const surfaceScalarField& diffusivity,
                               const surfaceScalarField& deltaCoeffs) {
    flux_ = &flux;
    diffusivity_ = &diffusivity;
    const surfaceScalarField& area = mesh_.mesh.magSf();
    const auto setFaces = [&](label first, auto part) {
        const scalarField& massFlux = part(flux);
        const scalarField& coefficient = part(diffusivity);
        const scalarField& size = part(area);
        const scalarField& perDistance = part(deltaCoeffs);
        forAll(massFlux, f) {
            solver_.setFace(first + f, massFlux[f], coefficient[f] * size[f] * perDistance[f]);
        }
    };
    setFaces(0, [](const surfaceScalarField& field) -> const scalarField& { return field; });
    mesh_.forEachPatch([&](label patch, label first) {
        if (flux.boundaryField()[patch].coupled()) {
            setFaces(first, [&](const surfaceScalarField& field) -> const scalarField& {
                return field.boundaryField()[patch];
            });
        }
    });
    solver_.setCells(storage.cdata());
}

/// The residual holds the boundary as it was. This adds the change that its update makes, and its
/// response to the increment.
void ImplicitStep::addBoundary(fvPatchScalarField& patch, std::size_t column,
                               ignis::Rows& residuals) {
    const label index = patch.patch().index();
    const scalarField& q = patch.primitiveField();
    const scalarField& flux = flux_->boundaryField()[index];
    const labelUList& cells = patch.patch().faceCells();
    // What enters through a face is slope q + offset.
    const auto add = [&](label f, scalar slope, scalar offset, scalar before) {
        residuals[cells[f]][column] += slope * q[cells[f]] + offset - before;
        if (slope != 0) {
            solver_.additions(cells[f])[column] -= slope;
        }
    };
    if (isType<zeroGradientFvPatchScalarField>(patch)) {
        forAll(cells, f) {
            add(f, -flux[f], 0, -flux[f] * patch[f]);
        }
        return;
    }

    const scalarField diffusivity(diffusivity_->boundaryField()[index] * patch.patch().magSf());
    const scalarField gradient(patch.gradientInternalCoeffs() * patch.patchInternalField() +
                               patch.gradientBoundaryCoeffs());
    const scalarField before(diffusivity * gradient - flux * patch);

    patch.updateCoeffs();
    const scalarField& weights = patch.patch().weights();
    const scalarField slope(diffusivity * patch.gradientInternalCoeffs() -
                            flux * patch.valueInternalCoeffs(weights));
    const scalarField offset(diffusivity * patch.gradientBoundaryCoeffs() -
                             flux * patch.valueBoundaryCoeffs(weights));
    forAll(cells, f) {
        add(f, slope[f], offset[f], before[f]);
    }
}

void ImplicitStep::addToDiagonal(const Equation& equation, std::size_t column,
                                 ignis::Rows& residuals) {
    const ignis::TransportMatrix& matrix = solver_.matrix();
    forAll(*equation.sink, cell) {
        if (const scalar sink = (*equation.sink)[cell]; sink != 0) {
            solver_.additions(cell)[column] += sink;
        }
    }
    for (std::size_t cell = 0; equation.relaxation < 1 && cell < matrix.storage.size(); ++cell) {
        scalar& added = solver_.additions(cell)[column];
        added +=
            (1 / equation.relaxation - 1) * (matrix.storage[cell] + added + matrix.outflow[cell]);
    }
    for (const label cell : equation.fixedCells) {
        solver_.additions(cell)[column] = immovable * matrix.storage[cell];
        residuals[cell][column] = 0;
    }
}

void ImplicitStep::solve(const std::vector<Equation>& equations, ignis::Rows& residuals,
                         const dictionary& controls) {
    tolerance_.required = requiredReduction;
    tolerance_.relative = readNumber(controls, "relTol", Range::atLeast(0), 0.0);
    tolerance_.maxIterations = readNumber<label>(controls, "maxIter", Range::positive(), 1000);
    const scalar absolute = readNumber(controls, "tolerance", Range::atLeast(0), 1e-6);

    tolerance_.absolute.resize(equations.size());
    for (std::size_t column = 0; column < equations.size(); ++column) {
        const Equation& equation = equations[column];
        tolerance_.absolute[column] = max(absolute, SMALL) * equation.typicalSize;
        auto& boundary = equation.field->boundaryFieldRef();
        mesh_.forEachPatch([&](label patch, label) {
            if (!boundary[patch].coupled()) {
                addBoundary(boundary[patch], column, residuals);
            }
        });
        addToDiagonal(equation, column, residuals);
    }

    result_ = &solver_.solve(tolerance_);
    if (!result_->converged) {
        WarningInFunction << "The equation of " << equations.front().field->name()
                          << " or one solved with it has not converged in " << result_->iterations
                          << " iterations. Shorten the time step, or raise maxIter." << endl;
    }
}

} // namespace Foam::ignisFoam::pimple
