// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "IOdictionary.H"
#include "Time.H"

namespace Foam::ignisFoam {

/// A copy of a dictionary in the case's constant folder; empty if there is none.
inline dictionary constantDictionary(const objectRegistry& mesh, const word& name,
                                     const word& phase = word::null) {
    return IOdictionary(IOobject(IOobject::groupName(name, phase), mesh.time().constant(), mesh,
                                 IOobject::READ_IF_PRESENT, IOobject::NO_WRITE, false));
}

} // namespace Foam::ignisFoam
