// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/fused/LinearSolvers.hpp"

#include "foam/compat.hpp"
#include "foam/support/SumOverRanks.hpp"
#include "solvers/pimple/fused/FaceLoops.hpp"

#include <algorithm>
#include <optional>

namespace Foam::ignisFoam::pimple::fused {

namespace {

using ignis::faceMatrix::VectorSolver;

template <class Type>
bool onlyPassesValuesOn(const CellField<Type>& field) {
    const wordList plainTypes{"cyclic", "processor", "processorCyclic"};
    bool plain = true;
    for (const fvPatchField<Type>& values : field.boundaryField()) {
        if (values.coupled()) {
            plain = plain && plainTypes.found(values.type()) &&
                    (pTraits<Type>::rank == 0 ||
                     refCast<const coupledFvPatch>(values.patch()).parallel());
        }
    }
    return returnReduce(plain, andOp<bool>());
}

bool names(const dictionary& controls, const word& keyword, const word& method) {
    return controls.found(keyword) && !controls.isDict(keyword) &&
           controls.get<word>(keyword) == method;
}

ignis::faceMatrix::Controls limitsOf(const dictionary& controls) {
    ignis::faceMatrix::Controls limits;
    controls.readIfPresent("tolerance", limits.tolerance);
    controls.readIfPresent("relTol", limits.relativeTolerance);
    controls.readIfPresent("minIter", limits.minIterations);
    controls.readIfPresent("maxIter", limits.maxIterations);
    return limits;
}

/// Whether the controls, and the function objects, ask for no more than the core's solvers do.
bool asksForPlainSolution(const fvMesh& mesh, const word& field, const dictionary& controls) {
    return controls.getOrDefault<word>("type", "segregated") == "segregated" &&
           controls.getOrDefault<label>("maxIter", 1) > 0 &&
           controls.getOrDefault<label>("nSweeps", 1) > 0 && !controls.found("norm") &&
           !controls.found("log") && !mesh.foundObject<regIOobject>("initialResidual:" + field) &&
           !mesh.foundObject<regIOobject>("residual:" + field);
}

std::optional<VectorSolver::Method> vectorMethodOf(const dictionary& controls) {
    if (names(controls, "solver", "PBiCGStab") && names(controls, "preconditioner", "DILU")) {
        return VectorSolver::Method::biCGStab;
    }
    if (names(controls, "solver", "smoothSolver")) {
        if (names(controls, "smoother", "symGaussSeidel")) {
            return VectorSolver::Method::symmetricGaussSeidel;
        }
        if (names(controls, "smoother", "GaussSeidel")) {
            return VectorSolver::Method::gaussSeidel;
        }
    }
    return {};
}

solverPerformance report(const word& method, const word& field,
                         const ignis::faceMatrix::Outcome& outcome) {
    solverPerformance performance(method, field, outcome.initialResidual, outcome.finalResidual,
                                  outcome.iterations, outcome.converged, outcome.singular);
    if (solverPerformance::debug != 0) {
        performance.print(Info.masterStream(UPstream::worldComm));
    }
    return performance;
}

} // namespace

LinearSolvers::LinearSolvers(const volVectorField& U, const volScalarField& p, ignis::Arena& arena)
    : mesh_(U.mesh()), plainVelocity_(onlyPassesValuesOn(U)), plainPressure_(onlyPassesValuesOn(p)),
      coupled_(mesh_), coupling_(coupled_.size()), arena_(arena) {}

ignis::faceMatrix::Pattern LinearSolvers::pattern() const {
    ignis::faceMatrix::Pattern result;
    result.cells = mesh_.nCells();
    result.owner.assign(mesh_.owner().begin(), mesh_.owner().end());
    result.neighbour.assign(mesh_.neighbour().begin(), mesh_.neighbour().end());
    forEachPatchFace<CoupledFace>(
        mesh_, [&](const CoupledFace& face) { result.coupled.push_back(face.owner); });
    return result;
}

void LinearSolvers::exchange(const double* own, double* beyond, int width) {
    coupled_.begin(own, beyond, width);
    coupled_.finish();
}

void LinearSolvers::sum(double* values, std::size_t count) {
    sumOverRanks(values, count);
}

void LinearSolvers::solve(fvScalarMatrix& equation, const dictionary& controls) {
    auto& p = const_cast<volScalarField&>(equation.psi());
    if (!plainPressure_ || !names(controls, "solver", "PCG") ||
        !names(controls, "preconditioner", "DIC") ||
        !asksForPlainSolution(mesh_, p.name(), controls)) {
        equation.solve(controls);
        return;
    }
    if (!symmetric_) {
        Surroundings& surroundings = *this;
        symmetric_ = std::make_unique<ignis::faceMatrix::ConjugateGradients>(pattern(),
                                                                             surroundings, arena_);
    }
    scalarField& diagonal = equation.diag();
    scalarField& source = equation.source();
    for (const fvPatch& patch : mesh_.boundary()) {
        const labelUList& cells = patch.faceCells();
        const scalarField& own = equation.internalCoeffs()[patch.index()];
        const scalarField& beyond = equation.boundaryCoeffs()[patch.index()];
        const bool coupled = patch.coupled();
        forAll(cells, f) {
            diagonal[cells[f]] += own[f];
            if (coupled) {
                coupling_[coupled_.first(patch.index()) + f] = beyond[f];
            } else {
                source[cells[f]] += beyond[f];
            }
        }
    }
    const ignis::faceMatrix::Outcome outcome = symmetric_->solve(
        {diagonal.cdata(), equation.upper().cdata(), coupling_.data(), source.cdata()},
        p.primitiveFieldRef().data(), limitsOf(controls));
    const solverPerformance performance = report("DICPCG", p.name(), outcome);
    correctPatches(p);
    compat::recordSolution(mesh_, p.name(), performance);
}

void LinearSolvers::solve(fvVectorMatrix& equation, const volVectorField& gradient,
                          const dictionary& controls) {
    auto& U = const_cast<volVectorField&>(equation.psi());
    const std::optional<VectorSolver::Method> method = vectorMethodOf(controls);
    const auto nameOf = [&](direction i) { return word(U.name() + vector::componentNames[i]); };
    const auto valid = mesh_.validComponents<vector>();
    const std::array<bool, 3> chosen{valid[0] != -1, valid[1] != -1, valid[2] != -1};
    const direction firstChosen =
        std::find(chosen.begin(), chosen.end() - 1, true) - chosen.begin();
    if (!plainVelocity_ || !method || !asksForPlainSolution(mesh_, nameOf(firstChosen), controls)) {
        (equation + gradient).ref().solve(controls);
        return;
    }
    if (!ofVectors_) {
        Surroundings& surroundings = *this;
        ofVectors_ = std::make_unique<VectorSolver>(pattern(), surroundings);
    }

    ignis::Arena::Loan loan(arena_);
    const VectorSolver::Cells cells = ofVectors_->begin(*method, loan);
    const scalarField& volumes = mesh_.V();
    const scalarField& diagonal = equation.diag();
    const vectorField& source = equation.source();
    forEachCell(mesh_, [&](label cell) {
        const vector total = source[cell] - volumes[cell] * gradient[cell];
        cells.diagonal[cell] = {diagonal[cell], diagonal[cell], diagonal[cell]};
        cells.source[cell] = {total.x(), total.y(), total.z()};
    });
    for (const fvPatch& patch : mesh_.boundary()) {
        const labelUList& owners = patch.faceCells();
        const vectorField& own = equation.internalCoeffs()[patch.index()];
        const vectorField& beyond = equation.boundaryCoeffs()[patch.index()];
        const bool coupled = patch.coupled();
        forAll(owners, f) {
            for (direction i = 0; i < vector::nComponents; ++i) {
                cells.diagonal[owners[f]][i] += own[f][i];
                cells.source[owners[f]][i] += coupled ? 0 : beyond[f][i];
            }
            if (coupled) {
                coupling_[coupled_.first(patch.index()) + f] = beyond[f].x();
            }
        }
    }

    const VectorSolver::Outcomes outcomes =
        ofVectors_->solve({equation.upper().cdata(), equation.lower().cdata(), coupling_.data()},
                          reinterpret_cast<VectorSolver::Triple*>(U.primitiveFieldRef().data()),
                          chosen, limitsOf(controls), controls.getOrDefault<label>("nSweeps", 1));
    const word methodName =
        *method == VectorSolver::Method::biCGStab ? "DILUPBiCGStab" : "smoothSolver";
    SolverPerformance<vector> performance(methodName, U.name());
    for (direction i = 0; i < vector::nComponents; ++i) {
        if (chosen[i]) {
            performance.replace(i, report(methodName, nameOf(i), outcomes[i]));
        }
    }
    correctPatches(U);
    compat::recordSolution(mesh_, U.name(), performance);
}

} // namespace Foam::ignisFoam::pimple::fused
