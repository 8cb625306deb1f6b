// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Fields.hpp"
#include "core/mechanism/Invariants.hpp"

namespace Foam::ignisFoam {

/// Keeps the mass fractions a composition: they sum to one, and none is negative.
class MassFractions {
public:
    explicit MassFractions(Fields& fields);

    /// The species that has no equation, and makes up the sum.
    label inert() const { return inert_; }

    void updateInert();

    /// Raises negative mass fractions to zero. In a reacting gas, other species of the same cell
    /// give up the elements and the energy. Where they cannot, the cell is rescaled at constant
    /// temperature, and the log gives the mass involved. Boundary conditions are not evaluated.
    void removeNegatives(bool reacting);

private:
    void fillInertCells();
    scalar repair(label cell, bool reacting);

    Fields& fields_;
    PtrList<volScalarField>& Y_;
    label inert_;
    ignis::Invariants invariants_;
    std::vector<double> formationEnthalpies_;
    std::vector<double> state_;
};

} // namespace Foam::ignisFoam
