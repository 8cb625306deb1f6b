// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/thermo/CaseFiles.hpp"

#include "core/mechanism/FieldNames.hpp"
#include "core/mechanism/ReadMechanism.hpp"
#include "core/support/Constants.hpp"
#include "core/thermo/Nasa.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/thermo/MechanismRecord.hpp"

#include "scalarMatrices.H"

#include <algorithm>
#include <cmath>

namespace Foam::ignisFoam {

namespace {

std::string optionalPath(const dictionary& dict, const word& keyword) {
    return dict.found(keyword) ? dict.get<fileName>(keyword).expand() : std::string();
}

void showWarnings(const std::vector<std::string>& warnings) {
    // Published mechanisms repeat hundreds of entries, which would bury the rest of the log.
    constexpr std::size_t shown = 10;
    for (std::size_t i = 0; i < std::min(shown, warnings.size()); ++i) {
        Info << "    Warning: " << warnings[i].c_str() << nl;
    }
    if (warnings.size() > shown) {
        Info << "    'ignis check' lists all " << label(warnings.size()) << " warnings" << nl;
    }
}

/// The seven-coefficient fit with a species' enthalpy at six temperatures, the ends included.
ignis::NasaCoefficients interpolatedFit(const ignis::ThermoFit& fit, scalar from, scalar to) {
    constexpr label n = 6;
    scalarSquareMatrix powers(n);
    scalarList values(n);
    for (label i = 0; i < n; ++i) {
        const scalar T = from + (to - from) * sqr(std::sin(ignis::constants::pi * i / (2 * n - 2)));
        values[i] = T * ignis::nasa::enthalpy(fit.at(T), T);
        for (label j = 0; j < n; ++j) {
            powers(i, j) = std::pow(T / to, j);
        }
    }
    LUsolve(powers, values);
    ignis::NasaCoefficients a{};
    a[7] = values[0];
    for (label j = 1; j < n; ++j) {
        a[j + 1] = j * values[j] / std::pow(to, j);
    }
    a[8] = ignis::nasa::entropy(fit.at(from), from) - ignis::nasa::entropy(a, from);
    return a;
}

} // namespace

CaseFiles readCaseFiles(const dictionary& thermoDict) {
    const auto* thermo = dynamic_cast<const basicThermo*>(&thermoDict);
    if (thermo == nullptr) {
        FatalIOErrorInFunction(thermoDict)
            << "'chemistryReader ignis' serves only a thermo." << exit(FatalIOError);
    }
    const ignis::MechanismFiles files{
        thermoDict.get<fileName>("mechanismFile").expand(), optionalPath(thermoDict, "thermoFile"),
        optionalPath(thermoDict, "transportFile"),
        thermoDict.found("mechanismPhase") ? std::string(thermoDict.get<keyType>("mechanismPhase"))
                                           : std::string()};
    ignis::LoadedMechanism loaded =
        guarded(thermoDict, [&] { return ignis::readMechanism(files); });
    CaseFiles result{std::make_shared<const ignis::Mechanism>(std::move(loaded.mechanism)), {}};
    const ignis::Mechanism& mechanism = *result.mechanism;
    Info << "    " << files.mechanism.c_str() << ": " << label(mechanism.species.size())
         << " species, " << label(mechanism.reactions.size()) << " reactions" << nl;
    showWarnings(loaded.warnings);

    const std::vector<std::string> names = ignis::fieldNames(mechanism);
    result.fieldNames.resize(label(names.size()));
    forAll(result.fieldNames, k) {
        result.fieldNames[k] = word(names[k]);
        if (names[k] != mechanism.species[k].name) {
            Info << "    Species " << mechanism.species[k].name.c_str() << " has the field "
                 << result.fieldNames[k] << nl;
        }
    }
    storeMechanism(*thermo, {result.mechanism, standardEnthalpies(mechanism), {}});
    return result;
}

JanafForm janafForm(const ignis::Species& species) {
    // The range of the interpolation, and limits that never bind: the exact thermo has its own.
    constexpr scalar middle = 1000;
    constexpr scalar hottest = 3500;
    JanafForm form{SMALL, GREAT, middle, {}, {}};
    const ignis::ThermoFit& fit = species.thermo;
    ignis::NasaCoefficients low = fit.ranges.front();
    ignis::NasaCoefficients high = fit.ranges.back();
    if (fit.ranges.size() > 2 || low[0] != 0 || low[1] != 0 || high[0] != 0 || high[1] != 0) {
        low = interpolatedFit(fit, ignis::constants::standardTemperature, middle);
        high = interpolatedFit(fit, middle, hottest);
    } else {
        // In OpenFOAM the bound belongs to the range above it.
        form.Tcommon = std::nextafter(fit.bounds[1], GREAT);
    }
    const scalar R = ignis::constants::gasConstant / species.molarMass;
    for (std::size_t i = 0; i < form.low.size(); ++i) {
        form.low[i] = R * low[i + 2];
        form.high[i] = R * high[i + 2];
    }
    return form;
}

} // namespace Foam::ignisFoam
