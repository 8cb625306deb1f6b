// SPDX-License-Identifier: GPL-3.0-or-later
// Hook: further names in the tables of liquids.
// Why: a liquid evaporates into the species of its own name, and is selected by that name too.
// OpenFOAM's n-dodecane is C12H26, but published mechanisms call it NC12H26, nC12H26 or nc12h26.
#include "liquidProperties.H"
#include "stringOps.H"

namespace Foam::ignisFoam {

namespace {

/// The names that mechanisms give one of OpenFOAM's liquids.
wordList publishedNames(const word& liquid) {
    const wordList normalAlkanes{"C6H14",  "C7H16",  "C8H18",  "C9H20", "C10H22",
                                 "C12H26", "C13H28", "C14H30", "C16H34"};
    wordList names{liquid};
    if (normalAlkanes.found(liquid)) {
        for (const char* prefix : {"N", "n", "N-", "n-", "NX"}) {
            names.append(word(prefix + liquid));
        }
    } else if (liquid == "IC8H18") {
        names.append(wordList{"iC8H18", "I-C8H18", "i-C8H18", "IXC8H18"});
    }
    for (const word& name : wordList(names)) {
        names.append(word(stringOps::lower(name)));
    }
    return names;
}

/// The entries point into OpenFOAM's library, so they may outlast ours.
template <class Table>
void addPublishedNames(Table& table) {
    for (const word& liquid : table.toc()) {
        const auto constructor = table[liquid];
        for (const word& name : publishedNames(liquid)) {
            table.insert(name, constructor);
        }
    }
}

const struct LiquidEntries {
    LiquidEntries() {
        addPublishedNames(*liquidProperties::ConstructorTablePtr_);
        addPublishedNames(*liquidProperties::dictionaryConstructorTablePtr_);
    }
} liquidEntries;

} // namespace

} // namespace Foam::ignisFoam
