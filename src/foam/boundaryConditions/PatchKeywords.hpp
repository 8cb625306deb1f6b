// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/support/Input.hpp"

namespace Foam::ignisFoam {

/// Stops at a keyword that is neither the condition's own nor one that OpenFOAM allows for all.
inline void checkPatchKeywords(const dictionary& dict, wordList own) {
    own.append(wordList{"type", "value", "patchType", "libs", "useImplicit"});
    checkKeywords(dict, own);
}

} // namespace Foam::ignisFoam
