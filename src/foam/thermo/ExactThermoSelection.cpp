// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/thermo/ExactThermoSelection.hpp"

#include "foam/thermo/MechanismRecord.hpp"

#include "IOdictionary.H"
#include "Time.H"

namespace Foam::ignisFoam {

namespace {

bool solverPrefersExactThermo = false;

dictionary caseDictionary(const fvMesh& mesh, const word& name, const word& phase) {
    return IOdictionary(IOobject(basicThermo::phasePropertyName(name, phase),
                                 mesh.time().constant(), mesh, IOobject::READ_IF_PRESENT,
                                 IOobject::NO_WRITE, false));
}

} // namespace

void preferExactThermo() {
    solverPrefersExactThermo = true;
}

bool inOwnSolver() {
    return solverPrefersExactThermo;
}

bool wantsExactThermo(const fvMesh& mesh, const word& phase) {
    const dictionary thermo = caseDictionary(mesh, basicThermo::dictName, phase);
    const bool required = usesIgnisReader(thermo) || thermo.found("molecularTransport") ||
                          thermo.found("transportFile");
    if (thermo.found("exactThermo")) {
        const bool wanted = thermo.get<bool>("exactThermo");
        if (required && !wanted) {
            FatalIOErrorInFunction(thermo)
                << "'chemistryReader ignis', molecularTransport and transportFile need the exact "
                << "thermo. Remove 'exactThermo off'." << exit(FatalIOError);
        }
        return wanted;
    }
    if (required || solverPrefersExactThermo) {
        return true;
    }
    const word solver = caseDictionary(mesh, "chemistryProperties", phase)
                            .subOrEmptyDict("chemistryType")
                            .lookupOrDefault<word>("solver", word::null);
    return solver == "rosenbrock" || solver == "cvode";
}

} // namespace Foam::ignisFoam
