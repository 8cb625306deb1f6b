// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/thermo/InertSpecies.hpp"

#include "foam/support/CoupledFaces.hpp"
#include "foam/thermo/CaseMechanism.hpp"

#include "calculatedFvPatchFields.H"
#include "mixedFvPatchFields.H"

namespace Foam::ignisFoam {

namespace {

/// A sum this near to one is what a file in text makes of one.
constexpr scalar writtenPrecision = 1e-5;

/// Measured compositions, rounded as they are published, miss one by up to this much.
constexpr scalar roundedComposition = 1e-2;

bool hasOwnConditions(const fvPatch& patch) {
    return !patch.coupled() && !fvPatch::constraintType(patch.type());
}

/// The part of a condition's value that does not come from the cells.
scalarField prescribedPart(const fvPatchScalarField& condition) {
    if (const auto* mixed = dynamic_cast<const mixedFvPatchScalarField*>(&condition)) {
        return scalarField(mixed->valueFraction() * mixed->refValue());
    }
    return condition.fixesValue() ? scalarField(condition) : scalarField(condition.size(), 0.0);
}

/// Of the values on all ranks, the one that is farthest from zero.
scalar largestDeparture(const scalarField& values) {
    const scalar highest = max(gMax(values), 0.0);
    const scalar lowest = min(gMin(values), 0.0);
    return highest > -lowest ? highest : lowest;
}

} // namespace

word inertKeyword(const basicThermo& thermo) {
    return !thermo.found("inertSpecie") && thermo.found("defaultSpecie") ? "defaultSpecie"
                                                                         : "inertSpecie";
}

label inertIndex(const basicThermo& thermo) {
    const word name = thermo.getOrDefault<word>(inertKeyword(thermo), word::null);
    const speciesTable& species = caseComposition(thermo).species();
    return species.found(name) ? species[name] : -1;
}

label closingSpecies(const PtrList<volScalarField>& Y, label inert, label patch) {
    const auto calculated = [&](label k) {
        return isA<calculatedFvPatchScalarField>(Y[k].boundaryField()[patch]);
    };
    for (label k = 0; k < Y.size() && !(inert >= 0 && calculated(inert)); ++k) {
        if (calculated(k)) {
            return k;
        }
    }
    return inert;
}

InertSpecies::InertSpecies(basicThermo& thermo)
    : mesh_(thermo.T().mesh()), Y_(dynamic_cast<basicSpecieMixture&>(thermo).Y()),
      index_(inertIndex(thermo)) {}

scalarField InertSpecies::readCells(label species) const {
    const Time& time = mesh_.time();
    const auto header = [&](const word& name, const word& instance) {
        return IOobject(name, instance, mesh_, IOobject::MUST_READ, IOobject::NO_WRITE, false);
    };
    const word fallback = IOobject::groupName("Ydefault", Y_[species].group());
    IOobject file = header(Y_[species].name(), time.timeName());
    for (const word& instance : {time.timeName(), time.constant(), Time::timeName(0)}) {
        if (!file.typeHeaderOk<volScalarField>(true, true, false)) {
            file = header(fallback, instance);
        }
    }
    return volScalarField(file, mesh_).primitiveField();
}

bool InertSpecies::closeStartCells() const {
    scalarField others(mesh_.nCells(), 0.0);
    scalarField excess(mesh_.nCells(), -1.0);
    forAll(Y_, k) {
        (k == index_ ? excess : others) += readCells(k);
    }
    excess += others;
    const scalar worst = largestDeparture(excess);
    if (!(mag(worst) > writtenPrecision)) {
        return false; // a NaN is reported with its file
    }

    DynamicList<label> closed;
    label scaled = 0;
    forAll(excess, cell) {
        if (mag(excess[cell]) <= writtenPrecision) {
            continue;
        }
        if (index_ >= 0 && others[cell] <= 1 + writtenPrecision) {
            closed.append(cell);
        } else if (others[cell] > 0) {
            ++scaled;
        } else {
            FatalErrorInFunction << "The mass fractions sum to " << others[cell]
                                 << " in the cell at " << mesh_.cellCentres()[cell] << "." << nl
                                 << "Correct the fields, "
                                 << "or name an inertSpecie in thermophysicalProperties."
                                 << exit(FatalError);
        }
    }
    const label allClosed = returnReduce(closed.size(), sumOp<label>());
    OStringStream done;
    if (allClosed > 0) {
        done << "    " << Y_[index_].name() << " makes up the sum in " << allClosed
             << " cells. OpenFOAM's solvers would scale all species there." << nl;
    }
    if (reduce(scaled, sumOp<label>()); scaled > 0) {
        done << "    All species are scaled in " << scaled << " cells, where no inertSpecie can "
             << "make up the sum." << nl;
    }
    WarningIn("ignisFoam") << "The mass fractions of time " << mesh_.time().timeName()
                           << " do not sum to one; the worst sum is " << 1 + worst << "." << nl
                           << done.str().c_str() << endl;

    for (label k = 0; k < Y_.size() && allClosed > 0; ++k) {
        const scalarField given(k == index_ ? scalarField(max(1 - others, 0.0)) : readCells(k));
        for (const label cell : closed) {
            Y_[k][cell] = given[cell];
        }
    }
    return allClosed > 0;
}

/// Conditions that fix a value are left out: they may need fields that do not exist yet.
void InertSpecies::evaluateFromCells() const {
    for (volScalarField& field : Y_) {
        evaluatePatches(field.boundaryFieldRef(),
                        [](const fvPatchScalarField& patch) { return !patch.fixesValue(); });
    }
}

bool InertSpecies::closeStartPatches() const {
    evaluateFromCells();
    bool changed = false;
    for (const fvPatch& patch : mesh_.boundary()) {
        if (!hasOwnConditions(patch)) {
            continue;
        }
        const label closing = closingSpecies(Y_, index_, patch.index());
        const scalarField before(
            closing < 0 ? scalarField() : scalarField(Y_[closing].boundaryField()[patch.index()]));
        closePatch(patch.index());
        if (closing < 0) {
            continue;
        }
        const scalarField& after = Y_[closing].boundaryField()[patch.index()];
        if (!(gSum(mag(after - before)) <=
              writtenPrecision * returnReduce(after.size(), sumOp<label>()))) {
            changed = true;
            Info << "On patch " << patch.name() << ", " << Y_[closing].name() << " is set to "
                 << gAverage(after) << " on average, so that the mass fractions sum to one" << endl;
        }
    }
    return changed;
}

/// One, less all species but the given one.
scalarField InertSpecies::shortfall(label patch, label without) const {
    scalarField rest(mesh_.boundary()[patch].size(), 1.0);
    forAll(Y_, k) {
        if (k != without) {
            rest -= Y_[k].boundaryField()[patch];
        }
    }
    return rest;
}

/// What comes from the cells gets only the room that the prescribed values leave.
void InertSpecies::fitFreeSpecies(label patch, label closing) const {
    const fvPatch& faces = mesh_.boundary()[patch];
    scalarField prescribed(faces.size(), 0.0);
    forAll(Y_, k) {
        if (k != closing) {
            prescribed += prescribedPart(Y_[k].boundaryField()[patch]);
        }
    }
    const scalarField free(1 - shortfall(patch, closing) - prescribed);
    scalarField share(faces.size(), 1.0);
    forAll(share, f) {
        const scalar room = 1 - prescribed[f];
        const bool overfull = room < -roundedComposition;
        const bool unfilled =
            closing < 0 && room - free[f] > roundedComposition && free[f] < roundedComposition;
        if (overfull || unfilled) {
            const word without = closing < 0 ? "" : word(" without " + Y_[closing].name(), false);
            FatalErrorInFunction << "At time " << mesh_.time().timeName() << ", the mass fractions "
                                 << "given on patch " << faces.name() << " sum to " << prescribed[f]
                                 << without << "." << nl << "Correct their boundary conditions"
                                 << (unfilled ? ", or name an inertSpecie in "
                                                "thermophysicalProperties to make up the rest."
                                              : ".")
                                 << exit(FatalError);
        }
        if (free[f] > max(room, SMALL)) {
            share[f] = max(room, 0.0) / free[f];
        }
    }
    forAll(Y_, k) {
        fvPatchScalarField& condition = Y_[k].boundaryFieldRef()[patch];
        if (k != closing) {
            condition == scalarField(share * condition + (1 - share) * prescribedPart(condition));
        }
    }
}

void InertSpecies::closePatch(label patch) const {
    const fvPatch& faces = mesh_.boundary()[patch];
    if (faces.size() == 0 || !hasOwnConditions(faces)) {
        return;
    }
    const label closing = closingSpecies(Y_, index_, patch);
    scalarField rest(shortfall(patch, closing));
    if (min(rest) < -writtenPrecision || (closing < 0 && max(rest) > writtenPrecision)) {
        fitFreeSpecies(patch, closing);
        rest = shortfall(patch, closing);
    }
    if (closing >= 0) {
        Y_[closing].boundaryFieldRef()[patch] == scalarField(max(rest, 0.0));
    }
}

void InertSpecies::closePatches() const {
    forAll(mesh_.boundary(), patch) {
        closePatch(patch);
    }
}

} // namespace Foam::ignisFoam
