// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/ScalarTransport.hpp"

#include "fvcSurfaceIntegrate.H"

#include <algorithm>

namespace Foam::ignisFoam::pimple {

ScalarTransport::ScalarTransport(Fields& fields, Equations& equations, Sources& sources,
                                 const Continuity& continuity, const pimpleControl& pimple)
    : fields_(fields), gas_(fields.gas), equations_(equations), sources_(sources),
      continuity_(continuity), pimple_(pimple), implicit_(fields.mesh), work_(fields, continuity),
      terms_{std::vector<scalarField>(gas_.size()), std::vector<scalarField>(gas_.size()),
             surfaceScalarField(
                 IOobject("scalarDiffusivity", fields.mesh.time().timeName(), fields.mesh),
                 fields.mesh, dimensionedScalar(dimDynamicViscosity, Zero))},
      convergence_(gas_.size()) {
    for (const Thermochemistry::Scalar& q : gas_.scalars()) {
        const word name = q.field->select(true);
        if (!fields.timeStep.local() && fields.mesh.relaxEquation(name) &&
            fields.mesh.equationRelaxationFactor(name) < 1) {
            WarningInFunction << "The relaxation factor of " << name << " is not applied: species "
                              << "and energy are relaxed only with local time stepping." << endl;
        }
    }
}

/// Gas that leaves a fixed cell in the step in which it is fixed must carry the new value.
void ScalarTransport::applyConstraints() {
    bool constrained = false;
    bool fixed = false;
    for (const label k : fields_.solved) {
        constrained = constrained || sources_.constrains(gas_.field(k));
        fixed = !sources_.fix(gas_.field(k)).empty() || fixed;
    }
    if (constrained && returnReduce(fixed, orOp<bool>())) {
        updateState();
    }
}

void ScalarTransport::beginStep() {
    applyConstraints();
    if (fields_.carriesEnergy) {
        work_.predict();
    }
    if (pimple_.firstIter()) {
        sources_.beginStep();
    }
}

void ScalarTransport::evaluate(bool energySourcesLast) {
    energySourcesLast_ = energySourcesLast;
    for (scalarField& inflow : terms_.inflow) {
        inflow.resize(fields_.mesh.nCells());
        inflow = 0;
    }
    equations_.addScalarTerms(terms_, work_.predicted(), !energySourcesLast_);
}

scalar ScalarTransport::relaxation(const volScalarField& q) const {
    const word name = q.select(pimple_.finalIter());
    return fields_.timeStep.local() && fields_.mesh.relaxEquation(name)
               ? fields_.mesh.equationRelaxationFactor(name)
               : 1;
}

template <class Prepare, class Take>
void ScalarTransport::solveAll(Prepare prepare, Take take) {
    std::vector<ImplicitStep::Equation> equations;
    const auto solveGroup = [&](label first, label count, const dictionary& controls) {
        equations.resize(count);
        for (label i = 0; i < count; ++i) {
            const label k = fields_.solved[first + i];
            ImplicitStep::Equation& equation = equations[i];
            equation.field = &gas_.field(k);
            equation.residual.transfer(equation.increment); // for its memory
            prepare(k, equation.residual);
            equation.sink = terms_.sink[k];
            equation.fixedCells = sources_.fix(gas_.field(k));
            equation.relaxation = relaxation(gas_.field(k));
            equation.typicalSize = gas_.scalars()[k].typicalSize;
        }
        const label iterations = implicit_.solve(equations, controls);
        for (label i = 0; i < count; ++i) {
            volScalarField& q = *equations[i].field;
            const label k = fields_.solved[first + i];
            convergence_[k] = equations[i].convergence;
            take(k, equations[i].increment);
            q.primitiveFieldRef() += equations[i].increment;
            q.correctBoundaryConditions();
            const labelList limited = sources_.correct(q);
            if (k == gas_.energy()) {
                heldCells_ = {equations[i].fixedCells, limited};
            }
        }
        return iterations;
    };

    const fvMesh& mesh = fields_.mesh;
    const label others = fields_.solved.size() - (fields_.carriesEnergy ? 1 : 0);
    const label group = ignis::Lanes::size;
    label iterations = 0;
    for (label first = 0; first < others; first += group) {
        iterations =
            max(iterations, solveGroup(first, min(group, others - first), mesh.solver("Yi")));
    }
    gas_.close();
    if (fields_.carriesEnergy) {
        // It comes last, as its boundary conditions depend on the others.
        const volScalarField& energy = gas_.field(gas_.energy());
        const label energyIterations =
            solveGroup(others, 1, mesh.solver(energy.select(pimple_.finalIter())));
        Info << "Solving for Yi and " << energy.name() << ", No Iterations " << iterations
             << " and " << energyIterations << endl;
    } else {
        Info << "Solving for Yi, No Iterations " << iterations << endl;
    }
    gas_.updateState();
}

void ScalarTransport::advance(const Interval& interval) {
    const scalarField& volume = fields_.mesh.V();
    const scalarField change(continuity_.predictedDensity() - continuity_.oldDensity());
    const scalarField first(continuity_.oldDensity() + interval.begin * change);
    const scalarField last(continuity_.oldDensity() + interval.end * change);
    const scalarField perTime(volume * continuity_.rDeltaT() / (interval.end - interval.begin));
    const scalarField storage(last * perTime);
    const scalarField massInflow((last - first) * perTime);

    // The mass that reacts, as a volume at the density of the rates.
    scalarField reactingVolume;
    if (interval.reactionDensity) {
        const scalar mean = interval.secondOrder ? 0.5 : 0;
        reactingVolume = volume * (first + mean * (last - first)) / *interval.reactionDensity;
    }

    // With r the first residual and δq its increment, twice the defect of the trapezoidal rule is
    // 2 r - G(q) - 2 storage δq + G(q + δq). It is summed in the memory of G(q), which is done
    // with.
    std::vector<scalarField>& doubledDefects = terms_.inflow;

    implicit_.setOperator(storage, continuity_.predictedFlux(), terms_.diffusivity,
                          gas_.deltaCoeffs());
    solveAll(
        [&](label k, scalarField& residual) {
            if (k == gas_.energy() && energySourcesLast_) {
                equations_.addSources(terms_, k);
            }
            const scalarField& inflow = terms_.inflow[k];
            const scalarField& q = gas_.field(k);
            residual.resize(q.size());
            forAll(q, cell) {
                residual[cell] = inflow[cell] - massInflow[cell] * q[cell];
            }
            if (interval.reactionDensity) {
                const scalarField& production = gas_.production(k);
                forAll(q, cell) {
                    residual[cell] += reactingVolume[cell] * production[cell];
                }
            }
            scalarField& doubledDefect = doubledDefects[k];
            forAll(q, cell) {
                doubledDefect[cell] = 2 * residual[cell] - inflow[cell];
            }
        },
        [&](label k, const scalarField& increment) {
            forAll(increment, cell) {
                doubledDefects[k][cell] -= 2 * storage[cell] * increment[cell];
            }
        });
    if (interval.secondOrder) {
        equations_.addScalarTerms(terms_, work_.predicted(), !energySourcesLast_);
        solveAll([&](label k, scalarField& residual) { residual = 0.5 * doubledDefects[k]; },
                 [](label, const scalarField&) {});
    }
}

void ScalarTransport::followFluxCorrection() {
    const fvMesh& mesh = fields_.mesh;
    const PtrList<surfaceScalarField>& fluxes = continuity_.transfer().fluxes;
    const surfaceScalarField& weights = continuity_.transfer().weights();
    const scalarField& volume = mesh.V();

    scalarField work;
    if (fields_.carriesEnergy) {
        work = volume * work_.settle();
    }

    // The mass of each cell over the duration of one part.
    scalarField storage(scalar(fluxes.size()) * continuity_.predictedDensity() * volume *
                        continuity_.rDeltaT());
    scalarField inflow(mesh.nCells());
    forAll(fluxes, part) {
        const surfaceScalarField& flux = fluxes[part];
        const scalarField massInflow(-volume * fvc::surfaceIntegrate(flux)().primitiveField());
        storage += massInflow;
        const scalarField response(1 / storage);
        for (const label k : fields_.solved) {
            volScalarField& q = gas_.field(k);
            if (k == gas_.energy()) {
                inflow = work;
                if (fields_.carriesInternalEnergy) {
                    Convection::addInflow(fields_.flowWork(), flux, weights, inflow);
                }
            } else {
                inflow = 0;
            }
            Convection::addInflow(q, flux, weights, inflow);
            scalarField& values = q.primitiveFieldRef();
            forAll(values, cell) {
                values[cell] += response[cell] * (inflow[cell] - massInflow[cell] * values[cell]);
            }
            if (part + 1 < fluxes.size()) {
                sources_.fix(q);
                q.correctBoundaryConditions();
            }
        }
    }
    for (const label k : fields_.solved) {
        sources_.fix(gas_.field(k));
        sources_.correct(gas_.field(k));
    }
}

void ScalarTransport::finishStep() {
    // Local time steps conserve nothing until they have converged.
    const bool conserves = !fields_.timeStep.local();
    if (conserves) {
        followFluxCorrection();
    }
    gas_.restoreBounds(fields_.rho.primitiveField() * fields_.mesh.V().field(), conserves);
    updateState();

    const scalarField& T = fields_.thermo.T();
    Info << "min/max(T) = " << gMin(T) << ", " << gMax(T) << endl;
}

void ScalarTransport::updateState() {
    for (const label k : fields_.solved) {
        if (k != gas_.energy()) {
            gas_.field(k).correctBoundaryConditions();
        }
    }
    gas_.close();
    if (fields_.carriesEnergy) {
        gas_.field(gas_.energy()).correctBoundaryConditions();
    }
    gas_.updateState();
    gas_.refineState();
}

} // namespace Foam::ignisFoam::pimple
