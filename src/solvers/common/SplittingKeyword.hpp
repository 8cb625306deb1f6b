// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/splitting/Splitting.hpp"
#include "foam/support/CaseDictionary.hpp"

#include "fvMesh.H"

namespace Foam::ignisFoam {

/// The `splitting` of constant/chemistryProperties; the file and the keyword are optional.
///
/// `balanced` needs reaction rates that allow for ReactionStep::frozen. Where the case's do not
/// (takesFrozenTransport is false), asking for it is a fatal error, and as a default it gives way
/// to `sequential`.
inline ignis::Splitting readSplitting(const fvMesh& mesh, ignis::Splitting byDefault,
                                      bool takesFrozenTransport) {
    using ignis::Splitting;
    const dictionary properties = constantDictionary(mesh, "chemistryProperties");
    Splitting splitting = byDefault;
    if (word name; properties.readIfPresent("splitting", name)) {
        try {
            splitting = ignis::splittingNamed(name);
        } catch (const ignis::InputError& error) {
            FatalIOErrorInFunction(properties) << error.what() << exit(FatalIOError);
        }
        if (splitting == Splitting::balanced && !takesFrozenTransport) {
            FatalIOErrorInFunction(properties)
                << "'splitting balanced' needs a combustion model that integrates the chemistry "
                << "with 'solver rosenbrock' or 'solver cvode'. Select one of those in "
                << "chemistryType, or use 'splitting sequential' or 'splitting Strang'."
                << exit(FatalIOError);
        }
    } else if (splitting == Splitting::balanced && !takesFrozenTransport) {
        splitting = Splitting::sequential;
    }
    Info << "Splitting: " << ignis::nameOf(splitting) << endl;
    return splitting;
}

} // namespace Foam::ignisFoam
