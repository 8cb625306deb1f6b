// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/scalars/MassFractions.hpp"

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
    : fields_(fields), Y_(fields.composition.Y()),
      inert_(fields.composition.species()[readChoice(fields.thermo, "inertSpecie",
                                                     fields.composition.species())]),
      invariants_(*caseSpecies(fields.thermo)),
      formationEnthalpies_(formationEnthalpies(fields.thermo)), state_(Y_.size()) {}

void MassFractions::fillInertCells() {
    scalarField& rest = Y_[inert_].primitiveFieldRef();
    rest = 1;
    forAll(Y_, k) {
        if (k != inert_) {
            rest -= Y_[k].primitiveField();
        }
    }
}

void MassFractions::updateInert() {
    fillInertCells();
    Y_[inert_].correctBoundaryConditions();
    for (fvPatchScalarField& patch : Y_[inert_].boundaryFieldRef()) {
        if (!patch.coupled() && !fvPatch::constraintType(patch.patch().type())) {
            scalarField rest(patch.size(), 1.0);
            forAll(Y_, k) {
                if (k != inert_) {
                    rest -= Y_[k].boundaryField()[patch.patch().index()];
                }
            }
            patch = max(rest, 0.0)();
        }
    }
}

/// Returns the mass fraction that had to be made up.
scalar MassFractions::repair(label cell, bool reacting) {
    forAll(Y_, k) {
        state_[k] = Y_[k][cell];
    }
    scalar& energy = fields_.thermo.he()[cell];
    if (reacting && invariants_.removeNegatives(state_.data())) {
        forAll(Y_, k) {
            energy -= formationEnthalpies_[k] * (state_[k] - Y_[k][cell]);
            Y_[k][cell] = state_[k];
        }
        return 0;
    }
    scalar lack = 0;
    for (const double y : state_) {
        lack += max(-y, 0.0);
    }
    // Mixing in pure species at the cell's own temperature.
    const scalar p = fields_.thermo.p()[cell];
    const scalar T = fields_.thermo.T()[cell];
    forAll(Y_, k) {
        if (state_[k] < 0) {
            energy -= state_[k] * fields_.composition.HE(k, p, T);
        }
        Y_[k][cell] = max(state_[k], 0.0) / (1 + lack);
    }
    energy /= 1 + lack;
    return lack;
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
        if (k != inert_) {
            tidy(Y_[k].primitiveFieldRef());
        }
    }
    fillInertCells();
    tidy(Y_[inert_].primitiveFieldRef());

    const scalarField mass(fields_.rho.primitiveField() * fields_.mesh.V().field());
    scalar madeUp = 0;
    forAll(lowest, cell) {
        if (lowest[cell] < 0) {
            madeUp += mass[cell] * repair(cell, reacting);
        }
    }
    if (const scalar share = returnReduce(madeUp, sumOp<scalar>()) / gSum(mass); share > roundOff) {
        Info << "Negative mass fractions clipped: " << share << " of the mass" << endl;
    }
}

} // namespace Foam::ignisFoam
