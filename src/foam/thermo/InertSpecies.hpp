// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "basicThermo.H"
#include "volFields.H"

namespace Foam::ignisFoam {

/// `inertSpecie`, or openfoam.org's `defaultSpecie` if the thermo has only that.
word inertKeyword(const basicThermo& thermo);

/// The index of the species that it names, or -1.
label inertIndex(const basicThermo& thermo);

/// The species that makes up the sum on a patch: one that is `calculated` there, else the inert
/// one, else -1.
label closingSpecies(const PtrList<volScalarField>& Y, label inert, label patch);

/// Makes the mass fractions sum to one, through the species that has no equation.
///
/// OpenFOAM's solvers never apply that species' boundary conditions, so cases give it any value
/// there. The conditions keep their types, and their values are overwritten.
class InertSpecies {
public:
    explicit InertSpecies(basicThermo& thermo);

    label index() const { return index_; }

    /// For the start time. OpenFOAM has scaled all species to sum to one; this reads them again and
    /// lets the inert one close the sum instead. Logs and returns whether that changed a cell.
    bool closeStartCells() const;

    /// For the start time. Logs and returns whether a patch has changed. Collective.
    bool closeStartPatches() const;

    /// After the conditions have been evaluated. Stops where nothing can close the sum.
    void closePatch(label patch) const;
    void closePatches() const;

private:
    scalarField readCells(label species) const;
    void evaluateFromCells() const;
    scalarField shortfall(label patch, label without) const;
    void fitFreeSpecies(label patch, label closing) const;

    const fvMesh& mesh_;
    PtrList<volScalarField>& Y_;
    label index_;
};

} // namespace Foam::ignisFoam
