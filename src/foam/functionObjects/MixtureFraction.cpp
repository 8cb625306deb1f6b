// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/functionObjects/MixtureFraction.hpp"

#include "addToRunTimeSelectionTable.H"

#include <numeric>

namespace Foam::ignisFoam {

defineTypeNameAndDebug(MixtureFraction, 0);
addToRunTimeSelectionTable(functionObject, MixtureFraction, dictionary);

void MixtureFraction::configure(const dictionary& dict) {
    requireElements(dict);
    const auto elements = dict.getOrDefault<wordList>("elements", {"C", "H", "O", "S"});
    definition_ = std::make_unique<ignis::MixtureFraction>(
        mechanism(), mixture(dict, "fuel"), mixture(dict, "oxidiser"),
        std::vector<std::string>(elements.begin(), elements.end()));
    Log << type() << " " << name() << ": stoichiometric at " << definition_->stoichiometric << endl;
}

void MixtureFraction::evaluate() {
    scalarField& Z = output("", dimless);
    forEachCell(0, [&](label cell, const ignis::State& state) {
        Z[cell] = std::inner_product(state.Y.begin(), state.Y.end(), definition_->weights.begin(),
                                     definition_->offset);
    });
}

} // namespace Foam::ignisFoam
