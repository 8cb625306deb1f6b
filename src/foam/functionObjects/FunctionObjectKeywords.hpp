// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/support/Input.hpp"

#include "Time.H"

namespace Foam::ignisFoam {

/// Stops at a keyword that is neither the function object's own nor one that some version of
/// OpenFOAM allows for all of them.
inline void checkFunctionObjectKeywords(const dictionary& dict, wordList own) {
    own.append(wordList{"type", "libs", "functionObjectLibs", "enabled", "log", "errors"});
    own.append(wordList{"warnings", "region", "subRegion", "useNamePrefix"});
    own.append(wordList{"timeStart", "timeEnd", "controlMode", "triggerStart", "triggerEnd"});
    own.append(wordList{"executeControl", "executeInterval", "writeControl", "writeInterval"});
    own.append(wordList{"outputControl", "outputInterval"});
    own.append(wordList{"nStepsToStartTimeChange", "deltaTCoeff"});
    own.append(wordList{"writeToFile", "writePrecision", "useUserTime", "updateHeader"});
    checkKeywords(dict, own);
}

/// For write(): fields go with the solver's own, unless the function object has a `writeControl`.
inline bool isTimeToWrite(const dictionary& dict, const Time& time) {
    return functionObject::postProcess || dict.found("writeControl") ||
           dict.found("outputControl") || time.writeTime();
}

} // namespace Foam::ignisFoam
