// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"
#include "core/thermo/GasBatch.hpp"

#include "basicSpecieMixture.H"
#include "basicThermo.H"

#include <memory>
#include <vector>

namespace Foam::ignisFoam {

/// The mechanism of a multi-species thermo, from whichever reader the case names, with the species
/// in the order of the thermo's composition. Built once for each thermo. A reaction or thermo type
/// that the core cannot represent is a fatal error that names it.
///
/// Species keep the names of the mechanism's files; the composition has the names of the fields.
std::shared_ptr<const ignis::Mechanism> caseMechanism(const basicThermo& thermo);

/// The same, for those who need only the species: reactions that cannot be represented are no
/// error, and the mechanism then has none.
std::shared_ptr<const ignis::Mechanism> caseSpecies(const basicThermo& thermo);

/// Stops if the mechanism has no reactions, and names the likely cause.
void requireReactions(const basicThermo& thermo);

/// Marks a thermo that looks some species up, and carries none.
class HasTabulatedSpecies {
public:
    virtual ~HasTabulatedSpecies() = default;
};

/// The composition of a multi-species thermo; a fatal error for any other.
const basicSpecieMixture& caseComposition(const basicThermo& thermo);

/// For each species, its enthalpy in the mechanism less its sensible enthalpy in the thermo, J/kg.
/// For hConst and eConst thermo this is not the enthalpy at 298.15 K.
std::vector<double> formationEnthalpies(const basicThermo& thermo);

/// The gas of caseMechanism(), with sensible energies that are those of thermo.he().
ignis::GasBatch caseGas(const basicThermo& thermo);

/// The mass fractions as the core's batches take them: in the cells, or on a patch if one is given.
std::vector<const double*> massFractionArrays(const basicSpecieMixture& composition,
                                              label patch = -1);

} // namespace Foam::ignisFoam
