// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/ImplicitStep.hpp"

#include "foam/support/Input.hpp"
#include "solvers/pimple/fused/FaceLoops.hpp"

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
    : mesh_(mesh), totalCells_(returnReduce(scalar(mesh.mesh.nCells()), sumOp<scalar>())),
      cells_(mesh) {}

void ImplicitStep::findStiffness(scalar* stiffness) const {
    const fvMesh& mesh = mesh_.mesh;
    const Operator& terms = *terms_;
    const surfaceScalarField& area = mesh.magSf();
    UList<scalar> exchange(stiffness, mesh.nCells());
    std::fill(exchange.begin(), exchange.end(), 0.0);
    for (const scalarField& sink : terms.sinks) {
        forAll(sink, cell) {
            exchange[cell] = max(exchange[cell], sink[cell]);
        }
    }
    fused::forEachFace(mesh, [&](const auto& face) {
        const auto flux = face(terms.flux);
        const auto out = face(terms.diffusivity) * face(area) * face(terms.deltaCoeffs) +
                         0.5 * (fused::mag(flux) + flux);
        face.add(exchange, out, out - flux);
    });
    fused::forEachCell(mesh, [&](label cell) { exchange[cell] /= terms.storage[cell]; });
}

void ImplicitStep::setFaces() {
    const Operator& terms = *terms_;
    const surfaceScalarField& area = mesh_.mesh.magSf();
    label next = 0;
    const auto set = [&](const auto& face) {
        const scalar share = cells_.face(next).share;
        solver_->setFace(next++, share * face(terms.flux),
                         share * face(terms.diffusivity) * face(area) * face(terms.deltaCoeffs));
    };
    while (next < label(cells_.graph().innerFaces())) {
        set(fused::InnerFace{cells_.face(next).index, 0, 0});
    }
    fused::forEachPatchFace<fused::CoupledFace>(mesh_.mesh, set);
}

void ImplicitStep::setOperator(const Operator& terms, bool onlyWhereStiff,
                               ignis::Arena::Loan& loan) {
    terms_.emplace(terms);
    if (onlyWhereStiff) {
        scalar* const stiffness = loan.take(mesh_.mesh.nCells());
        findStiffness(stiffness);
        cells_.select(stiffness, loan);
    } else {
        cells_.takeAll();
    }
    solver_.emplace(cells_.graph(), mesh_, totalCells_, loan);
    setFaces();
    for (label row = 0; row < label(cells_.graph().cells()); ++row) {
        solver_->setCell(row, row < cells_.size() ? terms.storage[cells_.cell(row)] : 1);
    }
}

ignis::Rows& ImplicitStep::residuals(std::size_t equations, ignis::Arena::Loan& loan) {
    ignis::Rows& table = solver_->begin(equations, loan);
    std::fill(table[cells_.size()], table[table.size()], 0.0);
    return table;
}

ImplicitStep::Convergence ImplicitStep::convergence(std::size_t equation) const {
    if (result_ == nullptr) {
        return {};
    }
    return {result_->iterations, result_->reduction[equation], result_->converged};
}

/// The residual holds the boundary as it was. This adds the change that its update makes, and its
/// response to the increment.
void ImplicitStep::addBoundary(fvPatchScalarField& patch, std::size_t column,
                               ignis::Rows& residuals) {
    const label index = patch.patch().index();
    const scalarField& q = patch.primitiveField();
    const scalarField& flux = terms_->flux.boundaryField()[index];
    const labelUList& cells = patch.patch().faceCells();
    // What enters through a face is slope q + offset.
    const auto add = [&](label f, scalar slope, scalar offset, scalar before) {
        const label cell = cells[f];
        const scalar change = slope * q[cell] + offset - before;
        if (const label row = cells_.rowOf(cell); row >= 0) {
            residuals[row][column] += change;
            if (slope != 0) {
                solver_->additions(row)[column] -= cells_.share(cell) * slope;
            }
        } else if (change != 0) {
            boundaryChanges_.push_back({cell, label(column), change / terms_->storage[cell]});
        }
    };
    if (isType<zeroGradientFvPatchScalarField>(patch)) {
        forAll(cells, f) {
            add(f, -flux[f], 0, -flux[f] * patch[f]);
        }
        return;
    }

    const scalarField diffusivity(terms_->diffusivity.boundaryField()[index] *
                                  patch.patch().magSf());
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
    const ignis::TransportMatrix& matrix = solver_->matrix();
    forAll(*equation.sink, cell) {
        if (const scalar sink = (*equation.sink)[cell]; sink != 0 && cells_.share(cell) > 0) {
            solver_->additions(cells_.rowOf(cell))[column] += cells_.share(cell) * sink;
        }
    }
    for (label cell = 0; equation.relaxation < 1 && cell < cells_.size(); ++cell) {
        scalar& added = solver_->additions(cell)[column];
        added +=
            (1 / equation.relaxation - 1) * (matrix.storage[cell] + added + matrix.outflow[cell]);
    }
    for (const label cell : equation.fixedCells) {
        solver_->additions(cell)[column] = immovable * matrix.storage[cell];
        residuals[cell][column] = 0;
    }
}

void ImplicitStep::solve(const std::vector<Equation>& equations, ignis::Rows& residuals,
                         const dictionary& controls) {
    tolerance_.required = requiredReduction;
    tolerance_.relative = readNumber(controls, "relTol", Range::atLeast(0), 0.0);
    tolerance_.maxIterations = readNumber<label>(controls, "maxIter", Range::positive(), 1000);
    const scalar absolute = readNumber(controls, "tolerance", Range::atLeast(0), 1e-6);

    boundaryChanges_.clear();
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

    result_ = cells_.any() ? &solver_->solve(tolerance_) : nullptr;
    if (result_ != nullptr && !result_->converged) {
        WarningInFunction << "The equation of " << equations.front().field->name()
                          << " or one solved with it has not converged in " << result_->iterations
                          << " iterations. Shorten the time step, or raise maxIter." << endl;
    }
}

} // namespace Foam::ignisFoam::pimple
