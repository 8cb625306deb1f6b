// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/Equations.hpp"

#include "core/support/FloatingPointScope.hpp"
#include "solvers/central/DiffusionFilter.hpp"
#include "solvers/central/SourceIncrement.hpp"

#include "fvcReconstruct.H"

namespace Foam::ignisFoam::central {

std::vector<label> Equations::convect(Rows& rows, const Span& span) const {
    const ignis::FloatingPointScope scope;
    const scalarField& V = state_.mesh.V();
    const bool moving = state_.mesh.moving();
    const std::size_t width = rows.width();
    std::vector<label> negative;
    forAll(V, cell) {
        const double* before = state_.conserved()[cell];
        const scalar volume = moving ? state_.volume(cell, span.begin + span.duration) : V[cell];
        const scalar compression = moving ? state_.volume(cell, span.begin) / volume : 1;
        ignis::flux::combine(rows[cell], span.duration * span.deltaT[cell] / volume, before,
                             compression, width);
        if (ignis::flux::turnedNegative(before, rows[cell], width)) {
            negative.push_back(cell);
        }
    }
    return negative;
}

void Equations::addDiffusion(Rows& rows, const Span& span, bool secondOrder) const {
    const scalarField& V = state_.mesh.V();
    const bool moving = state_.mesh.moving();
    const scalarField durations(span.duration * span.deltaT);
    const std::size_t fractions = state_.gas.fractions().size();
    forAll(V, cell) {
        double* row = rows[cell];
        const scalar factor =
            durations[cell] / (moving ? state_.volume(cell, span.begin + span.duration) : V[cell]);
        for (direction i = 0; i < vector::nComponents; ++i) {
            row[slot::momentum + i] += factor * viscous_->momentum()[cell][i];
        }
        row[slot::energy] += factor * viscous_->energy()[cell];
        for (std::size_t k = 0; k < fractions; ++k) {
            row[slot::species + k] += factor * viscous_->fraction(k)[cell];
        }
    }
    filterIfStiff(state_, viscous_->conductance(), durations, secondOrder, rows);
}

void Equations::addReaction(Rows& rows, const scalarField& durations) const {
    std::vector<const double*> omega(state_.gas.fractions().size());
    for (std::size_t k = 0; k < omega.size(); ++k) {
        omega[k] = model_.production(k).cdata();
    }
    state_.gas.repair().addReaction(rows, durations.size(), omega.data(), durations.cdata());
}

void Equations::addSources(Rows& rows, const scalarField& deltaT) const {
    const IdealMixture& gas = state_.gas;
    const scalarField& rho = state_.rho;
    const Thermal& thermal = state_.thermal();
    const SourceIncrement add{sources_, deltaT, rows};
    add(slot::density, state_.rho, scalarField(rho.size(), 1.0));
    add(slot::momentum, state_.U, rho);
    // At constant volume, the enthalpy rises by γ times the heat that is added.
    add(slot::energy, gas.thermo().he(),
        gas.usesEnthalpy() ? scalarField(rho * (1 - thermal.R / thermal.cp)) : rho);
    for (std::size_t k = 0; k < gas.fractions().size(); ++k) {
        add(slot::species + k, *gas.fractions()[k], rho);
    }
    forAll(rho, cell) {
        state_.closeFractions(rows[cell]);
    }
}

void Equations::addForce(Rows& rows, const surfaceScalarField& force, const scalarField& deltaT) {
    const tmp<volVectorField> inCells = fvc::reconstruct(force);
    forAll(deltaT, cell) {
        double* row = rows[cell];
        const double before = ignis::flux::kineticEnergy(row);
        for (direction i = 0; i < vector::nComponents; ++i) {
            row[slot::momentum + i] += deltaT[cell] * inCells()[cell][i];
        }
        row[slot::energy] += ignis::flux::kineticEnergy(row) - before;
    }
}

} // namespace Foam::ignisFoam::central
