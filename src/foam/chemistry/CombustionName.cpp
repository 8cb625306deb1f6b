// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/CombustionName.hpp"

#include "CombustionModel.H"
#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"

namespace Foam::ignisFoam {

void checkCombustionModelName(const fvMesh& mesh, const word& phase) {
    const IOdictionary properties(IOobject(
        basicThermo::phasePropertyName("combustionProperties", phase), mesh.time().constant(), mesh,
        IOobject::READ_IF_PRESENT, IOobject::NO_WRITE, false));
    const auto withoutThermo = [](const word& key) { return word(key.substr(0, key.find('<'))); };
    wordHashSet names;
    for (const wordList& keys :
         {CombustionModel<psiReactionThermo>::dictionaryConstructorTablePtr_->toc(),
          CombustionModel<rhoReactionThermo>::dictionaryConstructorTablePtr_->toc()}) {
        for (const word& key : keys) {
            names.insert(withoutThermo(key));
        }
    }
    const word name = withoutThermo(properties.lookupOrDefault<word>("combustionModel", "none"));
    if (!names.found(name)) {
        const wordList choices = names.sortedToc();
        FatalIOErrorInFunction(properties) << "Unknown combustionModel " << name << ". Use one of "
                                           << flatOutput(choices) << exit(FatalIOError);
    }
}

} // namespace Foam::ignisFoam
