// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/Schemes.hpp"

#include "foam/support/Input.hpp"

#include "stringOps.H"

#include <algorithm>
#include <map>

namespace Foam::ignisFoam::central {

namespace {

using ignis::flux::Limiter;

/// A scheme's words, joined by spaces; empty if it has a coefficient.
std::string spelling(const ITstream& scheme) {
    std::string text;
    for (const token& item : scheme) {
        if (!item.isWord()) {
            return {};
        }
        text += (text.empty() ? "" : " ") + item.wordToken();
    }
    return text;
}

bool hasReconstruction(const fvMesh& mesh, const word& key) {
    return mesh.schemesDict().subDict("interpolationSchemes").found(key);
}

/// `suffix` is V for a vector. The fields are those whose gradients OpenFOAM's limiter would take.
Limiter readLimiter(const fvMesh& mesh, const word& key, const char* suffix,
                    const wordList& fields) {
    const dictionary& schemes = mesh.schemesDict().subDict("interpolationSchemes");
    const bool given = hasReconstruction(mesh, key);
    const std::string name = given || schemes.found("default")
                                 ? spelling(schemes.lookup(given ? key : word("default")))
                                 : "none";
    if (!given && (name == "linear" || name == "none")) {
        Info << key << " is not in interpolationSchemes, and the default has no limiter: using "
             << "vanLeer" << suffix << endl;
        return Limiter::vanLeer;
    }
    if (name == "linear") {
        IOWarningInFunction(schemes)
            << key << " is linear, which has no limiter and fails at "
            << "shocks and sharp fronts. vanLeer" << suffix << " has one." << endl;
        return Limiter::linear;
    }
    if (name == "upwind") {
        return Limiter::upwind;
    }
    const std::map<std::string, Limiter> fused{{"vanLeer", Limiter::vanLeer},
                                               {"vanAlbada", Limiter::vanAlbada},
                                               {"Minmod", Limiter::minmod},
                                               {"SuperBee", Limiter::superBee},
                                               {"MUSCL", Limiter::muscl}};
    for (const auto& [stem, limiter] : fused) {
        if (name == stem + suffix &&
            std::all_of(fields.begin(), fields.end(), [&](const word& field) {
                return spelling(mesh.gradScheme("grad(" + field + ")")) == "Gauss linear";
            })) {
            return limiter;
        }
    }
    Info << key << " uses OpenFOAM's interpolation, which is slower than the fused limiters"
         << endl;
    return Limiter::given;
}

/// Stops at an entry that is no sub-dictionary and that the solver does not know.
void checkSchemeKeywords(const dictionary& schemes) {
    const wordList known{"fluxScheme", "timeScheme", "doubleFlux", "reconstruction",
                         "lowMachCorrection"};
    for (const entry& item : schemes) {
        // Any other entry may be a macro of the user's, so only near misses are refused.
        const std::string key = stringOps::lower(item.keyword());
        const std::array stems{"flux", "time", "double", "reconstruct", "lowmach"};
        const bool similar = std::any_of(stems.begin(), stems.end(),
                                         [&](const char* stem) { return key.rfind(stem, 0) == 0; });
        if (!item.isDict() && similar && !known.found(item.keyword())) {
            FatalIOErrorInFunction(schemes)
                << "Unknown keyword " << item.keyword() << ". Remove it, or use one of "
                << flatOutput(known) << exit(FatalIOError);
        }
    }
}

} // namespace

word speciesReconstruction(const fvMesh& mesh) {
    return hasReconstruction(mesh, "reconstruct(Yi)") ? "reconstruct(Yi)" : "reconstruct(T)";
}

ignis::flux::Method readMethod(const fvMesh& mesh) {
    const dictionary& schemes = mesh.schemesDict();
    checkSchemeKeywords(schemes);
    const wordList names{"Kurganov", "Tadmor", "HLLC", "AUSM+up"};
    const word name = readChoice(schemes, "fluxScheme", names, names[0]);

    ignis::flux::Method method;
    method.scheme = static_cast<ignis::flux::Scheme>(names.find(name));
    method.doubleFlux = schemes.lookupOrDefault("doubleFlux", false);
    method.lowMach = schemes.getOrDefault("lowMachCorrection", false);
    method.weno = readChoice(schemes, "reconstruction", {"limited", "WENO5"}, "limited") == "WENO5";
    if (method.lowMach && method.smearsContacts()) {
        FatalIOErrorInFunction(schemes)
            << "lowMachCorrection does not help " << name << ", which damps all waves alike. Set "
            << "fluxScheme to HLLC or AUSM+up." << exit(FatalIOError);
    }
    Info << "fluxScheme: " << name << (method.doubleFlux ? ", with the double flux" : "")
         << (method.lowMach ? ", with the low-Mach correction" : "") << endl;

    method.density = readLimiter(mesh, "reconstruct(rho)", "", {"rho"});
    method.momentum = readLimiter(mesh, "reconstruct(U)", "V", {"rhoU"});
    method.thermal = readLimiter(mesh, "reconstruct(T)", "", {"e", "rPsi", "c"});
    const word species = speciesReconstruction(mesh);
    const bool likeT = species == "reconstruct(T)" && !hasReconstruction(mesh, species) &&
                       method.thermal != Limiter::given;
    method.species = likeT ? method.thermal : readLimiter(mesh, species, "", {"Yi"});
    return method;
}

int readTimeOrder(const fvMesh& mesh, int preferred) {
    const word ddt(mesh.ddtScheme("default"));
    if (ddt == "steadyState") {
        FatalIOErrorInFunction(mesh.schemesDict())
            << "This solver marches in time. For a steady state, use the ddt scheme localEuler."
            << exit(FatalIOError);
    }
    const int order = std::max(preferred, ddt == "backward" || ddt == "CrankNicolson" ? 2 : 1);
    const wordList names{"Euler", "SSPRK2", "SSPRK3"};
    const word name = readChoice(mesh.schemesDict(), "timeScheme", names, names[order - 1]);
    Info << "timeScheme: " << name << endl;
    return names.find(name) + 1;
}

} // namespace Foam::ignisFoam::central
