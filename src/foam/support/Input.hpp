// SPDX-License-Identifier: GPL-3.0-or-later
// Checked reading of our dictionaries. Every failure names the file, the keyword and the remedy.
#pragma once

#include "dictionary.H"
#include "FlatOutput.H"
#include "wordList.H"

#include <limits>

namespace Foam::ignisFoam {

/// Stops at a keyword that is not among the known ones.
inline void checkKeywords(const dictionary& dict, const wordList& known) {
    for (const entry& item : dict) {
        if (!known.found(item.keyword())) {
            FatalIOErrorInFunction(dict)
                << "Unknown keyword " << item.keyword() << " in " << dict.dictName() << "." << nl
                << "Remove it, or use one of " << flatOutput(known) << exit(FatalIOError);
        }
    }
}

/// The values that a number may take.
struct Range {
    static constexpr scalar unbounded = std::numeric_limits<scalar>::max();

    scalar low = -unbounded;
    scalar high = unbounded;
    bool excludesLow = false;

    static Range positive() { return {0, unbounded, true}; }
    static Range atLeast(scalar low) { return {low, unbounded, false}; }
    static Range above(scalar low) { return {low, unbounded, true}; }
    static Range between(scalar low, scalar high) { return {low, high, false}; }

    void check(const dictionary& dict, const word& keyword, scalar value) const {
        if ((excludesLow ? value > low : value >= low) && value <= high) {
            return;
        }
        OSstream& message = FatalIOErrorInFunction(dict);
        message << keyword << " is " << value << ", but must be "
                << (excludesLow ? "above " : "at least ") << low;
        if (high < unbounded) {
            message << " and at most " << high;
        }
        message << "." << exit(FatalIOError);
    }
};

/// A required scalar or label.
template <class Number = scalar>
Number readNumber(const dictionary& dict, const word& keyword, const Range& range) {
    const auto value = dict.get<Number>(keyword);
    range.check(dict, keyword, value);
    return value;
}

/// An optional one: `readNumber(dict, "Cmix", Range::positive(), 1.0)`.
template <class Number>
Number readNumber(const dictionary& dict, const word& keyword, const Range& range,
                  Number fallback) {
    return dict.found(keyword) ? readNumber<Number>(dict, keyword, range) : fallback;
}

/// One of the choices. The keyword is required unless there is a fallback.
inline word readChoice(const dictionary& dict, const word& keyword, const wordList& choices,
                       const word& fallback = word::null) {
    if (!fallback.empty() && !dict.found(keyword)) {
        return fallback;
    }
    word choice = dict.get<word>(keyword);
    if (!choices.found(choice)) {
        FatalIOErrorInFunction(dict) << "Unknown " << keyword << " " << choice << ". Use one of "
                                     << flatOutput(choices) << exit(FatalIOError);
    }
    return choice;
}

} // namespace Foam::ignisFoam
