// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/scalars/MassFractions.hpp"

#include "apps/reactingRhoPimpleFoam/scalars/SumOverRanks.hpp"
#include "core/linear/RestoreTotals.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"

namespace Foam::ignisFoam {

namespace {

/// A mass fraction this little below zero is round-off, and is simply raised.
constexpr scalar roundOff = 1e-15;

/// Smaller mass fractions become zero, before their products are denormal and slow.
constexpr scalar smallestMassFraction = 1e-100;

} // namespace

MassFractions::MassFractions(Fields& fields)
    : fields_(fields), Y_(fields.composition.Y()), inert_(fields.thermo),
      invariants_(*caseSpecies(fields.thermo)), gas_(caseGas(fields.thermo)),
      formationEnthalpies_(formationEnthalpies(fields.thermo)), state_(Y_.size()) {
    readChoice(fields.thermo, inertKeyword(fields.thermo), fields.composition.species());
}

void MassFractions::fillInertCells() {
    scalarField& rest = Y_[inert()].primitiveFieldRef();
    rest = 1;
    forAll(Y_, k) {
        if (k != inert()) {
            rest -= Y_[k].primitiveField();
        }
    }
}

void MassFractions::updateInert() {
    fillInertCells();
    Y_[inert()].correctBoundaryConditions();
    inert_.closePatches();
}

bool MassFractions::repairLocally(label cell) {
    forAll(Y_, k) {
        state_[k] = Y_[k][cell];
    }
    if (!invariants_.removeNegatives(state_.data())) {
        return false;
    }
    scalar& energy = fields_.thermo.he()[cell];
    forAll(Y_, k) {
        energy -= formationEnthalpies_[k] * (state_[k] - Y_[k][cell]);
        Y_[k][cell] = state_[k];
    }
    return true;
}

void MassFractions::clip(const labelUList& cells) {
    const scalarField mass(fields_.rho.primitiveField() * fields_.mesh.V().field());
    std::vector<double*> Y;
    for (volScalarField& field : Y_) {
        Y.push_back(field.data());
    }
    const auto energy = [&] {
        scalarField values(mass.size());
        using ignis::Constraint;
        gas_.evaluate(fields_.solvesEnthalpy ? Constraint::pressure : Constraint::volume,
                      mass.size(), Y.data(), fields_.thermo.T().cdata(), {values.data()});
        return values;
    };
    const scalarField before(energy());

    std::vector<double> excess(Y.size());
    scalar moved = 0;
    for (const label cell : cells) {
        scalar lack = 0;
        for (const double* values : Y) {
            lack += max(-values[cell], 0.0);
        }
        moved += mass[cell] * lack;
        for (std::size_t k = 0; k < Y.size(); ++k) {
            const scalar clipped = max(Y[k][cell], 0.0) / (1 + lack);
            excess[k] += mass[cell] * (clipped - Y[k][cell]);
            Y[k][cell] = clipped;
        }
    }
    const scalar totalMass = gSum(mass);
    const scalar share = returnReduce(moved, sumOp<scalar>()) / totalMass;
    // Local time steps conserve nothing until they have converged.
    const bool restores = share > roundOff && !fields_.localTimeStepping;
    if (restores) {
        ignis::restoreTotals(mass.size(), Y, mass.cdata(), excess, sumOverRanks);
        Info << "Negative mass fractions filled with " << share << " of the mass" << endl;
    }

    // Each cell keeps its temperature, but for a common shift that keeps the total energy.
    const scalarField change(energy() - before);
    fields_.thermo.he().primitiveFieldRef() +=
        change - (restores ? gSum(mass * change) / totalMass : 0);
}

void MassFractions::removeNegatives(bool reacting) {
    scalarField lowest(fields_.mesh.nCells(), 0.0);
    const auto tidy = [&](scalarField& Y) {
        forAll(Y, cell) {
            Y[cell] = Y[cell] > -roundOff && Y[cell] < smallestMassFraction ? 0 : Y[cell];
            lowest[cell] = min(lowest[cell], Y[cell]);
        }
    };
    forAll(Y_, k) {
        if (k != inert()) {
            tidy(Y_[k].primitiveFieldRef());
        }
    }
    fillInertCells();
    tidy(Y_[inert()].primitiveFieldRef());

    DynamicList<label> remaining;
    forAll(lowest, cell) {
        if (lowest[cell] < 0 && !(reacting && repairLocally(cell))) {
            remaining.append(cell);
        }
    }
    if (returnReduce(!remaining.empty(), orOp<bool>())) {
        clip(remaining);
    }
}

} // namespace Foam::ignisFoam
