// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/MassFractions.hpp"

#include "core/numerics/RestoreTotals.hpp"
#include "core/support/InBlocks.hpp"
#include "foam/support/CoupledFaces.hpp"
#include "foam/support/SumOverRanks.hpp"

#include "basicSpecieMixture.H"

namespace Foam::ignisFoam {

namespace {

/// A mass fraction this little below zero is round-off, and is simply raised.
constexpr scalar roundOff = 1e-15;

/// Smaller mass fractions become zero, before their products are denormal and slow.
constexpr scalar smallestMassFraction = 1e-100;

/// So many cells' sums stay in the nearest cache while the species take turns.
constexpr label cellsInBlock = 2048;

} // namespace

MassFractions::MassFractions(const IdealMixture& mixture)
    : mixture_(mixture), Y_(dynamic_cast<basicSpecieMixture&>(mixture.thermo()).Y()),
      inert_(mixture.thermo()), cellFractions_(Y_.size()) {}

void MassFractions::fillInertCells() {
    scalarField& rest = Y_[inert()].primitiveFieldRef();
    ignis::inBlocks(rest.size(), cellsInBlock, [&](label first, label count) {
        scalar* __restrict const sum = &rest[first];
        std::fill_n(sum, count, 1.0);
        forAll(Y_, k) {
            const scalar* __restrict const Y = &Y_[k][first];
            for (label i = 0; k != inert() && i < count; ++i) {
                sum[i] -= Y[i];
            }
        }
    });
}

void MassFractions::updateInert() {
    fillInertCells();
    evaluatePatches(Y_[inert()].boundaryFieldRef(), [](const fvPatchScalarField&) { return true; });
    inert_.closePatches();
}

bool MassFractions::fillFromOtherSpecies(label cell) {
    forAll(Y_, k) {
        cellFractions_[k] = Y_[k][cell];
    }
    const std::optional<double> heat =
        mixture_.repair().fillFromOtherSpecies(cellFractions_.data());
    if (heat) {
        mixture_.thermo().he()[cell] += *heat;
        forAll(Y_, k) {
            Y_[k][cell] = cellFractions_[k];
        }
    }
    return heat.has_value();
}

void MassFractions::clip(const labelUList& cells, const scalarField& mass, bool conserves) {
    std::vector<double*> Y;
    for (volScalarField& field : Y_) {
        Y.push_back(field.data());
    }
    const auto energy = [&] {
        scalarField values(mass.size());
        using ignis::Constraint;
        mixture_.gas().evaluate(mixture_.usesEnthalpy() ? Constraint::pressure : Constraint::volume,
                                mass.size(), Y.data(), mixture_.thermo().T().cdata(),
                                {values.data()});
        return values;
    };
    const scalarField before(energy());

    std::vector<double> excess(Y.size());
    scalar moved = 0;
    for (const label cell : cells) {
        moved += ignis::clipMassFractions(Y, cell, mass[cell], excess);
    }
    const scalar totalMass = gSum(mass);
    const scalar share = returnReduce(moved, sumOp<scalar>()) / totalMass;
    const bool restores = share > roundOff && conserves;
    if (restores) {
        ignis::restoreTotals(mass.size(), Y, mass.cdata(), excess, sumOverRanks);
        Info << "Negative mass fractions filled with " << share << " of the mass" << endl;
    }

    // Each cell keeps its temperature, but for a common shift that keeps the total energy.
    scalarField change(energy());
    change -= before;
    change -= restores ? gSumProd(mass, change) / totalMass : 0;
    mixture_.thermo().he().primitiveFieldRef() += change;
}

void MassFractions::removeNegatives(const scalarField& mass, bool reacting, bool conserves) {
    scalarField lowest(mass.size(), 0.0);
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
        if (lowest[cell] < 0 && !(reacting && fillFromOtherSpecies(cell))) {
            remaining.append(cell);
        }
    }
    lowest.clear();
    if (returnReduce(!remaining.empty(), orOp<bool>())) {
        clip(remaining, mass, conserves);
    }
}

} // namespace Foam::ignisFoam
