// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include "basicThermo.H"

#include <memory>
#include <string>
#include <vector>

namespace Foam::ignisFoam {

/// What is known of a thermo's mechanism.
struct MechanismRecord {
    std::shared_ptr<const ignis::Mechanism> mechanism;
    std::vector<double> formationEnthalpies;

    /// If not empty, why the reactions could not be taken over. The mechanism then has none.
    std::string refusal;
};

/// Keeps the record of a thermo, which may still be under construction, for caseMechanism().
const MechanismRecord& storeMechanism(const basicThermo& thermo, MechanismRecord record);

/// The record of a thermo that one of OpenFOAM's own readers has filled.
MechanismRecord convertStockMechanism(const basicThermo& thermo);

/// The enthalpy of each species at 298.15 K, J/kg.
std::vector<double> standardEnthalpies(const ignis::Mechanism& mechanism);

/// Whether the thermo's dictionary says `chemistryReader ignis`.
inline bool usesIgnisReader(const dictionary& thermoDict) {
    return thermoDict.lookupOrDefault<word>("chemistryReader", word::null) == "ignis";
}

} // namespace Foam::ignisFoam
