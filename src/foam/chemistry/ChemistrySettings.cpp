// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/ChemistrySettings.hpp"

#include "foam/support/Input.hpp"

namespace Foam::ignisFoam {

namespace {

/// The file also serves OpenFOAM and may hold a user's variables, so this is no error.
void warnOfUnusedKeywords(const dictionary& properties) {
    const wordList stock{"chemistryType",       "chemistry",  "initialChemicalTimeStep",
                         "maxChemicalTimeStep", "Treact",     "odeCoeffs",
                         "EulerImplicitCoeffs", "reduction",  "sequentialCoeffs",
                         "importantSpecies",    "tabulation", "variableTimeStep"};
    const wordList ours{"rosenbrockCoeffs", "cvodeCoeffs",         "instructionSet", "splitting",
                        "loadBalancing",    "loadBalancingCoeffs", "CCMCoeffs"};
    const wordList org{"reactions", "Tlow", "Thigh", "species", "elements"};
    for (const entry& item : properties) {
        if (!stock.found(item.keyword()) && !ours.found(item.keyword()) &&
            !org.found(item.keyword())) {
            IOWarningInFunction(properties)
                << "Unknown keyword " << item.keyword() << " is not used. Those of ignisFoam are "
                << flatOutput(ours) << endl;
        }
    }
}

} // namespace

bool asksForZones(const dictionary& chemistryType) {
    return chemistryType.lookupOrDefault<word>("method", "standard") == "CCM" ||
           chemistryType.lookupOrDefault("CCM", false);
}

ChemistrySettings::ChemistrySettings(const dictionary& properties)
    : active(properties.get<bool>("chemistry")),
      minTemperature(readNumber(properties, "Treact", Range::atLeast(0), 0.0)),
      maxSubStep(readNumber(properties, "maxChemicalTimeStep", Range::positive(), GREAT)),
      zoned(asksForZones(properties.subDict("chemistryType"))),
      instructionSet(properties.lookupOrDefault<word>("instructionSet", word::null)) {
    warnOfUnusedKeywords(properties);
    readNumber(properties, "initialChemicalTimeStep", Range::positive());

    // chemistrySolver and chemistryThermo are left from the cases of older versions of OpenFOAM.
    const dictionary& type = properties.subDict("chemistryType");
    checkKeywords(type, {"solver", "method", "CCM", "TDAC", "chemistrySolver", "chemistryThermo"});
    const word oldMethod = type.lookupOrDefault("TDAC", false) ? "TDAC" : "standard";
    replacesTDAC = readChoice(type, "method", {"standard", "CCM", "TDAC"}, oldMethod) == "TDAC";
    const bool oldKeyword = !type.found("solver") && type.found("chemistrySolver");
    solver = readChoice(type, oldKeyword ? "chemistrySolver" : "solver",
                        {"rosenbrock", "cvode", "ode", "EulerImplicit", "noChemistrySolver"});
    integrator = solver == "cvode" ? "cvode" : "rosenbrock";

    limits = ignis::defaultSettings(integrator);
    const dictionary coeffs = properties.subOrEmptyDict(word(integrator + "Coeffs"));
    checkKeywords(coeffs, {"relTol", "absTol", "maxSteps"});
    const Range tolerance{0, 1, true};
    limits.relTol = readNumber(coeffs, "relTol", tolerance, limits.relTol);
    limits.absTol = readNumber(coeffs, "absTol", tolerance, limits.absTol);
    limits.maxSteps = readNumber(coeffs, "maxSteps", Range::atLeast(1), label(limits.maxSteps));
}

bool ChemistrySettings::needsSameIntegrator(const ChemistrySettings& other) const {
    return integrator == other.integrator && zoned == other.zoned &&
           instructionSet == other.instructionSet && limits.relTol == other.limits.relTol &&
           limits.absTol == other.limits.absTol && limits.maxSteps == other.limits.maxSteps;
}

} // namespace Foam::ignisFoam
