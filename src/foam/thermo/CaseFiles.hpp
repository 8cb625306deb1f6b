// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include "dictionary.H"
#include "wordList.H"

#include <array>
#include <memory>

namespace Foam::ignisFoam {

/// A mechanism read from the files that a thermo's dictionary names.
struct CaseFiles {
    std::shared_ptr<const ignis::Mechanism> mechanism;
    wordList fieldNames;
};

/// Reads the files, logs what the reader has to say, and keeps the mechanism for caseMechanism().
/// The dictionary is a thermo under construction.
CaseFiles readCaseFiles(const dictionary& thermoDict);

/// A species in the form of OpenFOAM's janafThermo, with coefficients per kg.
struct JanafForm {
    scalar Tlow;
    scalar Thigh;
    scalar Tcommon;
    std::array<scalar, 7> low;
    std::array<scalar, 7> high;
};

/// Exact for a fit of seven coefficients in one or two ranges. For any other, it interpolates the
/// enthalpy; the exact thermo does not use it, but chemFoam's initial state does.
JanafForm janafForm(const ignis::Species& species);

} // namespace Foam::ignisFoam
