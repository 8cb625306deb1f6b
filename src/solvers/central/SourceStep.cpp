// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/SourceStep.hpp"

#include <algorithm>

namespace Foam::ignisFoam::central {

namespace {

const char* const optionsAdvice = "Check the size and sign of the fvOptions that act on this cell.";

} // namespace

bool SourceStep::anyAct() const {
    const auto acts = [&](const regIOobject* field) {
        return sources_.hasTerms(*field) || sources_.constrains(*field);
    };
    const std::vector<volScalarField*>& fractions = state_.gas.fractions();
    return acts(&state_.rho) || acts(&state_.U) || acts(&state_.gas.thermo().he()) ||
           std::any_of(fractions.begin(), fractions.end(), acts);
}

void SourceStep::advance(const scalarField& deltaT) {
    const tmp<surfaceScalarField> force = sources_.faceForce();
    if (!anyAct() && !force.valid()) {
        sources_.warnOfUnusedOptions();
        return;
    }
    sources_.beginStep();
    rows_ = state_.conserved();
    equations_.addSources(rows_, deltaT);
    if (force.valid()) {
        Equations::addForce(rows_, force(), deltaT);
    }
    state_.commitOrStop(rows_, "the sources", optionsAdvice);
    constrain(deltaT);
}

void SourceStep::constrain(const scalarField& deltaT) {
    const IdealMixture& gas = state_.gas;
    volScalarField& he = gas.thermo().he();
    const scalarField storage(state_.rho.primitiveField() * state_.mesh.V().field() / deltaT);
    DynamicList<label> changed;
    const auto apply = [&](auto& field) {
        changed.append(sources_.constrain(field, storage));
        changed.append(sources_.correct(field));
    };
    apply(state_.U);
    for (volScalarField* Y : gas.fractions()) {
        apply(*Y);
    }
    apply(he);
    if (!returnReduce(!changed.empty(), orOp<bool>())) {
        return;
    }

    // The density stays, and the constrained fields give the rest.
    const label cells = state_.mesh.nCells();
    const IdealMixture::Arrays Y = gas.arrays();
    Thermal thermal = state_.thermal();
    gas.findTemperature(gas.usesEnthalpy() ? ignis::Constraint::pressure
                                           : ignis::Constraint::volume,
                        cells, Y, he.cdata(), thermal.T.data(), {});
    gas.evaluate(cells, Y, thermal.T.cdata(), thermal.results());
    rows_ = state_.conserved();
    for (const label cell : changed) {
        double* row = rows_[cell];
        const scalar rho = row[slot::density];
        row[slot::energy] = rho * (thermal.e[cell] + 0.5 * magSqr(state_.U[cell]));
        for (direction i = 0; i < vector::nComponents; ++i) {
            row[slot::momentum + i] = rho * state_.U[cell][i];
        }
        for (std::size_t k = 0; k < Y.size(); ++k) {
            row[slot::species + k] = rho * Y[k][cell];
        }
        state_.closeFractions(row);
    }
    state_.commitOrStop(rows_, "the constraints of fvOptions", optionsAdvice);
}

} // namespace Foam::ignisFoam::central
