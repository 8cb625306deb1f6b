// SPDX-License-Identifier: GPL-3.0-or-later
// Files by which a case asks for physics that a solver may not have.
#pragma once

#include "foam/support/CaseDictionary.hpp"

#include "fvMesh.H"

namespace Foam::ignisFoam {

/// Whether radiationProperties switches a model on that no fvOption applies. The fvOptions must
/// have been read.
inline bool hasUnappliedRadiation(const fvMesh& mesh) {
    const word name = "radiationProperties";
    const dictionary properties = constantDictionary(mesh, name);
    return !mesh.foundObject<regIOobject>(name) && !properties.empty() &&
           properties.getOrDefault("radiation", true) &&
           properties.get<word>("radiationModel") != "none";
}

inline void warnOfUnusedFile(const word& name, const char* reason) {
    WarningIn("ignisFoam") << "constant/" << name << " is not used: " << reason << endl;
}

/// Neither of our solvers has particles or films.
inline void warnOfOtherPhases(const fvMesh& mesh) {
    for (const char* name : {"sprayCloudProperties", "reactingCloud1Properties",
                             "coalCloud1Properties", "cloudProperties", "surfaceFilmProperties"}) {
        const dictionary properties = constantDictionary(mesh, name);
        if (!properties.empty() &&
            properties.optionalSubDict("solution").getOrDefault("active", true) &&
            properties.getOrDefault<word>("surfaceFilmModel", "") != "none") {
            warnOfUnusedFile(name, "this solver has no particles or films. sprayFoam and fireFoam "
                                   "have them, and take our chemistry.");
        }
    }
}

} // namespace Foam::ignisFoam
