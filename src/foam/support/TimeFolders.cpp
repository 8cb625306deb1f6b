// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/support/TimeFolders.hpp"

#include "OSspecific.H"
#include "Time.H"
#include "volFields.H"

#include <cmath>
#include <fstream>

namespace Foam::ignisFoam {
namespace {

fileName unfinishedMark(const Time& time) {
    return time.rootPath() / time.globalCaseName() / ("unfinished." + time.timeName());
}

/// Of any class: writeCellCentres puts its C in place of the carbon atom's, and OpenFOAM warns.
bool hasHeader(const fvMesh& mesh, const word& name) {
    return IOobject(name, mesh.time().timeName(), mesh).typeHeaderOk<volScalarField>(false);
}

template <class Type>
label firstNonFinite(const UList<Type>& values) {
    forAll(values, i) {
        for (direction d = 0; d < pTraits<Type>::nComponents; ++d) {
            if (!std::isfinite(component(values[i], d))) {
                return i;
            }
        }
    }
    return -1;
}

/// Adds a line for each written field that is not finite on this rank. Derived fields, which a
/// solver makes for itself, are left out if `onlyRead`.
template <class Type>
void listNonFinite(const fvMesh& mesh, bool onlyRead, DynamicList<string>& lines) {
    using FieldType = GeometricField<Type, fvPatchField, volMesh>;
    for (const word& name : mesh.sortedNames<FieldType>()) {
        const auto& field = mesh.lookupObject<FieldType>(name);
        if (onlyRead ? field.readOpt() != IOobject::MUST_READ
                     : field.writeOpt() != IOobject::AUTO_WRITE) {
            continue;
        }
        OStringStream place;
        if (const label cell = firstNonFinite(field.primitiveField()); cell >= 0) {
            place << "cell " << cell << " at " << mesh.cellCentres()[cell];
        } else {
            for (const fvPatchField<Type>& patch : field.boundaryField()) {
                if (place.str().empty() && firstNonFinite(patch) >= 0) {
                    place << "patch " << patch.patch().name();
                }
            }
        }
        if (!place.str().empty()) {
            const fileName file = mesh.time().timePath() / mesh.dbDir() / name;
            lines.append("    " + (onlyRead ? file : fileName(name)) + ", in " + place.str());
        }
    }
}

void stopUnlessFinite(const fvMesh& mesh, bool onlyRead, const char* advice) {
    DynamicList<string> lines;
    listNonFinite<scalar>(mesh, onlyRead, lines);
    listNonFinite<vector>(mesh, onlyRead, lines);
    if (!lines.empty()) {
        OSstream& message = FatalErrorInFunction;
        message << "At time " << mesh.time().timeName() << ", a value is not a number or is "
                << "infinite:" << nl;
        for (const string& line : lines) {
            message << line.c_str() << nl;
        }
        message << advice << exit(FatalError);
    }
}

/// The text also shows whether the disk has room, which OpenFOAM does not ask on closing a file.
bool leaveMark(const Time& time) {
    constexpr std::size_t block = 4096;
    const std::string text = "The writing of time " + time.timeName() + " has not finished.\n";
    std::ofstream mark(unfinishedMark(time), std::ios::app);
    mark << text << std::string(block - text.size(), '\n');
    mark.close();
    return mark.good();
}

} // namespace

void checkStartTime(const fvMesh& mesh, const UPtrList<volScalarField>& species) {
    const Time& time = mesh.time();
    const char* const remedy = "Remove that time, and restart from the one before.";
    if (isFile(unfinishedMark(time))) {
        FatalErrorInFunction << "A run was stopped while it wrote time " << time.timeName()
                             << ", as " << unfinishedMark(time) << " shows." << nl << remedy
                             << exit(FatalError);
    }
    const fileName folder = time.timePath() / mesh.dbDir();
    // Only a solver stores the index of the step.
    const bool written = time.startTimeIndex() > 0 && time.timeName() != Time::timeName(0);
    for (const fileName& name : written ? readDir(folder, fileName::FILE) : fileNameList()) {
        if (isFile(folder / name, false) && fileSize(folder / name) == 0) {
            FatalErrorInFunction << folder / name << " is empty. If a run was stopped while it "
                                 << "wrote this time:" << nl << remedy << exit(FatalError);
        }
    }
    for (const volScalarField& Y : species) {
        if (hasHeader(mesh, Y.name())) {
            continue;
        }
        if (isFile(folder / Y.name())) {
            FatalErrorInFunction << folder / Y.name() << " has no valid header." << nl
                                 << "Restore the file, or restart from an earlier time."
                                 << exit(FatalError);
        }
        if (written && !hasHeader(mesh, IOobject::groupName("Ydefault", Y.group()))) {
            FatalErrorInFunction << folder / Y.name() << " is missing. If the species is new to "
                                 << "the case, copy Ydefault into that folder. If a run was "
                                 << "stopped while it wrote this time:" << nl << remedy
                                 << exit(FatalError);
        }
    }
}

void checkFieldsRead(const fvMesh& mesh) {
    stopUnlessFinite(mesh, true, "Correct the file, or restart from an earlier time.");
}

void writeOrStop(const fvMesh& mesh) {
    const Time& time = mesh.time();
    if (!time.writeTime()) {
        return;
    }
    stopUnlessFinite(mesh, false, "This time is not written. Restart with shorter time steps.");
    const auto marked = [&] {
        return returnReduce(!Pstream::master() || leaveMark(time), andOp<bool>());
    };
    if (!(marked() && returnReduce(time.write(), andOp<bool>()) && marked())) {
        FatalErrorInFunction << "Time " << time.timeName() << " could not be written to "
                             << time.path() << "." << nl << "Make room on the disk or check its "
                             << "permissions, remove that time, and restart from the one before."
                             << exit(FatalError);
    }
    if (Pstream::master()) {
        rm(unfinishedMark(time));
    }
}

} // namespace Foam::ignisFoam
