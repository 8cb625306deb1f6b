// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Fields.hpp"
#include "core/mechanism/Invariants.hpp"
#include "core/thermo/GasBatch.hpp"
#include "foam/thermo/InertSpecies.hpp"

namespace Foam::ignisFoam {

/// Keeps the mass fractions a composition: they sum to one, and none is negative.
class MassFractions {
public:
    explicit MassFractions(Fields& fields);

    /// The species that has no equation, and makes up the sum.
    label inert() const { return inert_.index(); }

    void updateInert();

    /// Raises negative mass fractions to zero, and keeps the elements and the energy. In a reacting
    /// gas, other species of the same cell give them up. Where they cannot, they come from all
    /// cells that hold the species. Boundary conditions are not evaluated.
    void removeNegatives(bool reacting);

private:
    void fillInertCells();
    bool repairLocally(label cell);
    void clip(const labelUList& cells);

    Fields& fields_;
    PtrList<volScalarField>& Y_;
    InertSpecies inert_;
    ignis::Invariants invariants_;
    ignis::GasBatch gas_;
    std::vector<double> formationEnthalpies_;
    std::vector<double> state_;
};

} // namespace Foam::ignisFoam
