// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/ScalarTransport.hpp"

#include "core/support/InBlocks.hpp"

#include <algorithm>

namespace Foam::ignisFoam::pimple {

namespace {

constexpr label rowsInBlock = 32;

} // namespace

ScalarTransport::ScalarTransport(Fields& fields, Equations& equations, Sources& sources,
                                 const Continuity& continuity, Convection& convection,
                                 ScalarMesh& mesh, const pimpleControl& pimple)
    : fields_(fields), gas_(fields.gas), equations_(equations), sources_(sources),
      continuity_(continuity), convection_(convection), mesh_(mesh), pimple_(pimple),
      implicit_(mesh), work_(fields, continuity),
      terms_{std::vector<scalarField>(gas_.size()), std::vector<scalarField>(gas_.size()),
             surfaceScalarField(
                 IOobject("scalarDiffusivity", fields.mesh.time().timeName(), fields.mesh),
                 fields.mesh, dimensionedScalar(dimDynamicViscosity, Zero))},
      convergence_(gas_.size()) {
    for (const label k : fields.solved) {
        (k == gas_.energy() ? energy_ : others_).append(k);
    }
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
    anyFixed_ = constrained && returnReduce(fixed, orOp<bool>());
    if (anyFixed_) {
        updateState();
    }
}

void ScalarTransport::borrow(FieldLoan& loan) {
    for (scalarField& inflow : terms_.inflow) {
        loan.lend(inflow, fields_.mesh.nCells());
    }
    loan.lend(storage_, fields_.mesh.nCells());
    loan.lend(massInflow_, fields_.mesh.nCells());
}

void ScalarTransport::beginStep(FieldLoan& loan) {
    borrow(loan);
    loan.lend(terms_.diffusivity);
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
        std::fill(inflow.begin(), inflow.end(), 0.0);
    }
    equations_.addScalarTerms(terms_, work_.predicted(), !energySourcesLast_);
}

scalar ScalarTransport::relaxation(const volScalarField& q) const {
    const word name = q.select(pimple_.finalIter());
    return fields_.timeStep.local() && fields_.mesh.relaxEquation(name)
               ? fields_.mesh.equationRelaxationFactor(name)
               : 1;
}

void ScalarTransport::correctBoundaries(const labelUList& scalars) {
    std::vector<volScalarField*> fields;
    for (const label k : scalars) {
        fields.push_back(&gas_.field(k));
    }
    mesh_.coupled.correctBoundaries(fields);
}

/// Of the implicit cells. In the second pass, G has been added to the rest of twice the defect.
void ScalarTransport::fillResiduals(const labelUList& scalars, Pass pass, ignis::Rows& residuals) {
    const StiffCells& cells = implicit_.cells();
    const std::size_t width = residuals.width();
    ignis::inBlocks(cells.size(), rowsInBlock, [&](label first, label count) {
        std::fill(residuals[first], residuals[first + count], 0.0);
        forAll(scalars, i) {
            double* const column = residuals[0] + i;
            const scalar* const inflow = terms_.inflow[scalars[i]].cdata();
            const scalar* const q = gas_.field(scalars[i]).cdata();
            const scalar* const made = reacts_ ? gas_.production(scalars[i]).cdata() : q;
            for (label row = first; row < first + count; ++row) {
                const label cell = cells.cell(row);
                column[row * width] = pass == Pass::defect
                                          ? 0.5 * inflow[cell]
                                          : inflow[cell] - massInflow_[cell] * q[cell] +
                                                reactingVolume_[cell] * made[cell];
            }
        }
    });
}

/// With r the first residual and δq its increment, twice the defect of the trapezoidal rule is
/// 2 r - G(q) - 2 storage δq + G(q + δq). It is summed in the memory of G(q), which is done with.
void ScalarTransport::advanceExplicitly(label k, Pass pass) {
    scalar* const q = gas_.field(k).primitiveFieldRef().data();
    scalar* const inflow = terms_.inflow[k].data();
    const scalar* const gain = explicitGain_.cdata();
    if (pass == Pass::defect) {
        fused::forEachCell(fields_.mesh,
                           [=](label cell) { q[cell] += 0.5 * gain[cell] * inflow[cell]; });
        return;
    }
    const scalar* const made = reacts_ ? gas_.production(k).cdata() : q;
    fused::forEachCell(fields_.mesh, [=, mass = massInflow_.cdata(), storage = storage_.cdata(),
                                      volume = reactingVolume_.cdata()](label cell) {
        const scalar residual = inflow[cell] - mass[cell] * q[cell] + volume[cell] * made[cell];
        const scalar increment = gain[cell] * residual;
        q[cell] += increment;
        inflow[cell] = 2 * (residual - storage[cell] * increment) - inflow[cell];
    });
}

void ScalarTransport::addIncrements(const labelUList& scalars, Pass pass) {
    std::vector<scalar*> values;
    std::vector<scalar*> doubledDefects;
    for (const label k : scalars) {
        advanceExplicitly(k, pass);
        values.push_back(gas_.field(k).primitiveFieldRef().data());
        doubledDefects.push_back(terms_.inflow[k].data());
    }
    const auto add = [&](label cell, label i, scalar increment) {
        values[i][cell] += increment;
        if (pass == Pass::first) {
            doubledDefects[i][cell] -= 2 * storage_[cell] * increment;
        }
    };
    const StiffCells& cells = implicit_.cells();
    ignis::inBlocks(cells.size(), rowsInBlock, [&](label first, label count) {
        forAll(scalars, i) {
            for (label row = first; row < first + count; ++row) {
                add(cells.cell(row), i, implicit_.increment(row, i));
            }
        }
    });
    for (const auto& [cell, i, increment] : implicit_.boundaryChanges()) {
        add(cell, i, increment);
    }
}

/// Returns the number of iterations.
label ScalarTransport::solveTogether(const labelUList& scalars, Pass pass,
                                     const dictionary& controls) {
    ignis::Arena::Loan loan(fields_.arena);
    ignis::Rows& residuals = implicit_.residuals(scalars.size(), loan);
    fillResiduals(scalars, pass, residuals);
    std::vector<ImplicitStep::Equation> equations;
    for (const label k : scalars) {
        volScalarField& q = gas_.field(k);
        equations.push_back(
            {&q, &terms_.sink[k], sources_.fix(q), relaxation(q), gas_.scalars()[k].typicalSize});
    }
    implicit_.solve(equations, residuals, controls);
    addIncrements(scalars, pass);
    correctBoundaries(scalars);
    forAll(scalars, i) {
        convergence_[scalars[i]] = implicit_.convergence(i);
        const labelList limited = sources_.correct(*equations[i].field);
        if (scalars[i] == gas_.energy()) {
            heldCells_ = {equations[i].fixedCells, limited};
        }
    }
    return implicit_.convergence(0).iterations;
}

void ScalarTransport::solveAll(Pass pass) {
    const fvMesh& mesh = fields_.mesh;
    const label iterations = others_.empty() ? 0 : solveTogether(others_, pass, mesh.solver("Yi"));
    gas_.close();
    if (fields_.carriesEnergy) {
        // It comes last, as its boundary conditions depend on the others.
        const volScalarField& energy = gas_.field(gas_.energy());
        if (pass == Pass::first && energySourcesLast_) {
            equations_.addSources(terms_, gas_.energy());
        }
        const label energyIterations =
            solveTogether(energy_, pass, mesh.solver(energy.select(pimple_.finalIter())));
        Info << "Solving for Yi and " << energy.name() << ", No Iterations " << iterations
             << " and " << energyIterations << endl;
    } else {
        Info << "Solving for Yi, No Iterations " << iterations << endl;
    }
    gas_.updateState();
}

void ScalarTransport::setInterval(const Interval& interval) {
    const scalarField& volume = fields_.mesh.V();
    const scalarField& old = continuity_.oldDensity();
    const scalarField& predicted = continuity_.predictedDensity();
    const scalarField& rDeltaT = continuity_.rDeltaT();
    const scalar perShare = 1 / (interval.end - interval.begin);
    const scalar mean = interval.secondOrder ? 0.5 : 0;
    fused::forEachCell(fields_.mesh, [&, interval, perShare](label cell) {
        const scalar change = predicted[cell] - old[cell];
        const scalar perTime = volume[cell] * rDeltaT[cell] * perShare;
        storage_[cell] = (old[cell] + interval.end * change) * perTime;
        massInflow_[cell] = (interval.end - interval.begin) * change * perTime;
        explicitGain_[cell] = 1 / storage_[cell];
        reactingVolume_[cell] = 0;
    });
    reacts_ = interval.reactionDensity != nullptr;
    if (reacts_) {
        const scalarField& ofRates = *interval.reactionDensity;
        const scalar when = interval.begin + mean * (interval.end - interval.begin);
        fused::forEachCell(fields_.mesh, [&, when](label cell) {
            reactingVolume_[cell] =
                volume[cell] * (old[cell] + when * (predicted[cell] - old[cell])) / ofRates[cell];
        });
    }
}

void ScalarTransport::advance(const Interval& interval) {
    FieldLoan loan(fields_.arena);
    loan.lend(reactingVolume_, fields_.mesh.nCells());
    loan.lend(explicitGain_, fields_.mesh.nCells());
    setInterval(interval);
    const tmp<surfaceScalarField> deltaCoeffs = gas_.deltaCoeffs();
    // Explicit steps would make linear unstable, and upwind is chosen to be safe.
    implicit_.setOperator(
        {storage_, continuity_.predictedFlux(), terms_.diffusivity, deltaCoeffs(), terms_.sink},
        interval.secondOrder && convection_.limited() && !anyFixed_, loan);
    for (label row = 0; row < implicit_.cells().size(); ++row) {
        explicitGain_[implicit_.cells().cell(row)] = 0;
    }
    solveAll(Pass::first);
    if (interval.secondOrder) {
        equations_.addScalarTerms(terms_, work_.predicted(), !energySourcesLast_);
        solveAll(Pass::defect);
    }
}

void ScalarTransport::followFluxCorrection() {
    const PtrList<surfaceScalarField>& fluxes = continuity_.transfer().fluxes;
    const surfaceScalarField& weights = continuity_.transfer().weights();
    const scalarField& volume = fields_.mesh.V();
    const scalarField& predicted = continuity_.predictedDensity();
    const scalarField& rDeltaT = continuity_.rDeltaT();
    const scalarField& work = fields_.carriesEnergy ? work_.settle() : volume;

    // The mass of each cell over the duration of one part.
    forAll(volume, cell) {
        storage_[cell] = scalar(fluxes.size()) * predicted[cell] * volume[cell] * rDeltaT[cell];
    }
    forAll(fluxes, part) {
        const surfaceScalarField& flux = fluxes[part];
        massInflow_ = 0;
        fused::forEachFace(fields_.mesh,
                           [&](const auto& face) { face.addOutflow(massInflow_, -face(flux)); });
        convection_.findInflows(flux, weights, terms_.inflow);
        for (const label k : energy_) {
            scalarField& inflow = terms_.inflow[k];
            forAll(inflow, cell) {
                inflow[cell] += volume[cell] * work[cell];
            }
            if (fields_.carriesInternalEnergy) {
                Convection::addInflow(fields_.flowWork(), flux, weights, inflow);
            }
        }
        forAll(volume, cell) {
            storage_[cell] += massInflow_[cell];
        }
        for (const label k : fields_.solved) {
            const scalarField& inflow = terms_.inflow[k];
            scalarField& q = gas_.field(k).primitiveFieldRef();
            fused::forEachCell(fields_.mesh, [&](label cell) {
                q[cell] += (inflow[cell] - massInflow_[cell] * q[cell]) / storage_[cell];
            });
            sources_.fix(gas_.field(k));
        }
        if (part + 1 < fluxes.size()) {
            correctBoundaries(fields_.solved);
        }
    }
    for (const label k : fields_.solved) {
        sources_.correct(gas_.field(k));
    }
}

void ScalarTransport::finishStep() {
    FieldLoan loan(fields_.arena);
    borrow(loan);
    // Local time steps conserve nothing until they have converged.
    const bool conserves = !fields_.timeStep.local();
    if (conserves) {
        followFluxCorrection();
    }
    const scalarField& volume = fields_.mesh.V();
    scalarField& mass = storage_;
    multiply(mass, fields_.rho.primitiveField(), volume);
    gas_.restoreBounds(mass, conserves);
    updateState();

    const scalarField& T = fields_.thermo.T();
    Info << "min/max(T) = " << gMin(T) << ", " << gMax(T) << endl;
}

void ScalarTransport::updateState() {
    correctBoundaries(others_);
    gas_.close();
    correctBoundaries(energy_);
    gas_.updateState();
    gas_.refineState();
}

} // namespace Foam::ignisFoam::pimple
