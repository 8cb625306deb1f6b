// SPDX-License-Identifier: GPL-3.0-or-later
// Turns the core's exceptions into OpenFOAM's fatal errors, which also end the other ranks.
#pragma once

#include "dictionary.H"

#include <cstdlib>
#include <stdexcept>

namespace Foam::ignisFoam {

/// The result of the action.
template <class Action>
decltype(auto) guarded(Action&& action) {
    try {
        return action();
    } catch (const std::runtime_error& problem) {
        FatalErrorIn("ignisFoam") << problem.what() << exit(FatalError);
    }
    std::abort();
}

/// Likewise, for an action whose input comes from a dictionary, which the message then names.
template <class Action>
decltype(auto) guarded(const dictionary& source, Action&& action) {
    try {
        return action();
    } catch (const std::runtime_error& problem) {
        FatalIOErrorIn("ignisFoam", source) << problem.what() << exit(FatalIOError);
    }
    std::abort();
}

} // namespace Foam::ignisFoam
