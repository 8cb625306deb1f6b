// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/thermo/OrgLayout.hpp"

#include "foam/support/CaseDictionary.hpp"

#include "stringOps.H"

namespace Foam::ignisFoam {

namespace {

/// reversibleThirdBodyArrhenius becomes reversiblethirdBodyArrheniusReaction.
word comSpelling(word type) {
    const std::string suffix = "Reaction";
    for (const char* form : {"thirdBody", "infinite", "powerSeries"}) {
        string capitalised(form);
        capitalised[0] = static_cast<char>(std::toupper(capitalised[0]));
        type.replace(capitalised, form);
    }
    return type.ends_with(suffix) ? type : word(type + suffix);
}

} // namespace

bool hasOrgLayout(const basicThermo& thermo) {
    const word mixture = thermo.subOrEmptyDict("thermoType").getOrDefault<word>("mixture", "");
    return stringOps::lower(mixture) == "multicomponentmixture";
}

dictionary readOrgReactions(const basicThermo& thermo) {
    const dictionary properties =
        constantDictionary(thermo.db(), thermo.phasePropertyName("chemistryProperties"));
    const dictionary* given = properties.findDict("reactions");
    if (given == nullptr) {
        return {};
    }
    dictionary reactions(dictionary::null, *given);
    reactions.name() = given->name();
    bool limited = properties.found("Tlow") || properties.found("Thigh");
    for (entry& item : reactions) {
        dictionary& reaction = item.dict();
        reaction.set("type", comSpelling(reaction.get<word>("type")));
        limited = limited || reaction.found("Tlow") || reaction.found("Thigh");
    }
    Info << "Taking " << reactions.size() << " reactions from " << properties.name()
         << (limited ? "; their rates are extrapolated beyond Tlow and Thigh" : "") << endl;
    return reactions;
}

} // namespace Foam::ignisFoam
