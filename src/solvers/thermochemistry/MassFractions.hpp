// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/thermochemistry/IdealMixture.hpp"

namespace Foam::ignisFoam {

/// Keeps the fields of the mass fractions a composition: they sum to one, and none is negative.
class MassFractions {
public:
    explicit MassFractions(const IdealMixture& mixture);

    /// The species that has no equation, and makes up the sum. The other functions need one.
    label inert() const { return inert_.index(); }

    void updateInert();

    /// Raises negative mass fractions to zero. In a reacting gas, other species of the same cell
    /// give up the elements. Where they cannot, the cell is clipped and, if `conserves`, all cells
    /// that hold the species pay for that, so that the elements and the energy stay. Boundary
    /// conditions are not evaluated.
    void removeNegatives(const scalarField& mass, bool reacting, bool conserves);

private:
    void fillInertCells();
    bool fillFromOtherSpecies(label cell);
    void clip(const labelUList& cells, const scalarField& mass, bool conserves);

    const IdealMixture& mixture_;
    PtrList<volScalarField>& Y_;
    InertSpecies inert_;
    std::vector<double> cellFractions_;
};

} // namespace Foam::ignisFoam
