// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "volFields.H"

namespace Foam::ignisFoam {

/// The header of a field that is written with the others, and read back if it is there.
inline IOobject restartable(const fvMesh& mesh, const word& name) {
    return {name, mesh.time().timeName(), mesh, IOobject::READ_IF_PRESENT, IOobject::AUTO_WRITE};
}

/// Has a registered field written with the others, and takes its cells' values from the start time
/// if every rank has them there. Returns whether it did.
template <class FieldType>
bool keepAcrossRestarts(FieldType& field) {
    field.instance() = field.time().timeName();
    field.writeOpt() = IOobject::AUTO_WRITE;
    IOobject header(field.name(), field.instance(), field.mesh(), IOobject::MUST_READ,
                    IOobject::NO_WRITE, false);
    const bool present = returnReduce(header.typeHeaderOk<FieldType>(true), andOp<bool>());
    if (present) {
        field.field() = FieldType(header, field.mesh()).field();
    }
    return present;
}

} // namespace Foam::ignisFoam
