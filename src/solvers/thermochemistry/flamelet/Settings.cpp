// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/flamelet/Settings.hpp"

#include "core/flames/tables/NitricOxide.hpp"
#include "foam/support/CaseDictionary.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/thermo/CaseFiles.hpp"
#include "foam/thermo/CaseStreams.hpp"
#include "foam/thermo/MechanismRecord.hpp"
#include "foam/transport/CaseTransport.hpp"
#include "solvers/common/UnusedFiles.hpp"

#include "inletOutletFvPatchFields.H"
#include "wordRes.H"
#include "zeroGradientFvPatchFields.H"

namespace Foam::ignisFoam::flamelet {

namespace {

/// The names that the entries of a list select. Each must select some.
labelList selectNames(const dictionary& coeffs, const word& keyword, const wordList& names) {
    labelHashSet selected;
    for (const wordRe& pattern : coeffs.getOrDefault<wordRes>(keyword, wordRes())) {
        bool matches = false;
        forAll(names, k) {
            if (pattern.match(names[k])) {
                selected.insert(k);
                matches = true;
            }
        }
        if (!matches) {
            FatalIOErrorInFunction(coeffs) << keyword << " lists " << pattern << ". Use some of "
                                           << flatOutput(names) << exit(FatalIOError);
        }
    }
    return selected.sortedToc();
}

/// Whether heat crosses a patch that no stream enters by.
bool conductsHeat(const fvPatchScalarField& T, const fvPatchScalarField& Z) {
    return !fvPatch::constraintType(T.patch().type()) && !Z.fixesValue() &&
           !isA<zeroGradientFvPatchScalarField>(T) && !isA<inletOutletFvPatchScalarField>(T);
}

} // namespace

Settings::Settings(const basicThermo& thermo) {
    const fvMesh& mesh = thermo.T().mesh();
    const dictionary file = constantDictionary(mesh, "combustionProperties");
    if (!file.isDict("flameletCoeffs")) {
        FatalIOErrorInFunction(file)
            << "The flamelet model needs its streams, as in" << nl
            << "    flameletCoeffs { fuel { CH4 1; } }" << exit(FatalIOError);
    }
    coeffs = dictionary(dictionary::null, file.subDict("flameletCoeffs"));
    coeffs.name() = file.subDict("flameletCoeffs").name();
    checkKeywords(coeffs,
                  {"fuel", "oxidiser", "Tfuel", "Toxidiser", "p", "manifold", "weights", "points",
                   "heatLoss", "variance", "Cchi", "Cvar", "anchor", "species", "rms", "NO"});
    if (!file.getOrDefault("active", true)) {
        FatalIOErrorInFunction(file)
            << "The flamelet model cannot be switched off. Remove "
            << "'active', and leave the gas unlit for a cold flow." << exit(FatalIOError);
    }
    readMechanism(thermo);
    readTable();
    readVariance(mesh);
    readAnchor(mesh);
    readTransport(thermo);
    readOutputs();
}

void Settings::readMechanism(const basicThermo& thermo) {
    if (!usesIgnisReader(thermo)) {
        FatalIOErrorInFunction(thermo)
            << "The flamelet model makes its table from a CHEMKIN or Cantera file. Set" << nl
            << "    chemistryReader ignis; mechanismFile \"<case>/chem.inp\";"
            << exit(FatalIOError);
    }
    const CaseFiles files = readCaseFiles(thermo);
    mechanism = *files.mechanism;
    speciesNames = files.fieldNames;
    addTransportData(thermo, mechanism);
}

void Settings::readTable() {
    using ignis::Streams;
    const CaseStreams streams(coeffs, mechanism, speciesNames);
    const scalar p = readNumber(coeffs, "p", Range::positive(), Streams::defaultP);
    spec.streams = {
        {readNumber(coeffs, "Tfuel", Range::positive(), Streams::defaultT), p, streams.fuel},
        {readNumber(coeffs, "Toxidiser", Range::positive(), Streams::defaultT), p,
         streams.oxidiser}};
    const auto& manifolds = ignis::TableSpec::manifoldNames;
    spec.setManifold(readChoice(coeffs, "manifold", {manifolds[0], manifolds[1]}, manifolds[0]));
    if (coeffs.found("weights")) {
        const dictionary& weights = coeffs.subDict("weights");
        checkKeywords(weights, speciesNames);
        for (const word& name : speciesNames) {
            spec.weights.push_back(readNumber(weights, name, Range(), 0.0));
        }
    }
    if (coeffs.found("points")) {
        const dictionary& points = coeffs.subDict("points");
        checkKeywords(points, {"Z", "variance", "progress", "loss"});
        ignis::TableSpec::Points& count = spec.points;
        count.Z = readNumber<label>(points, "Z", Range::positive(), count.Z);
        count.variance = readNumber<label>(points, "variance", Range::atLeast(2), count.variance);
        count.progress = readNumber<label>(points, "progress", Range::positive(), count.progress);
        count.loss = readNumber<label>(points, "loss", Range::atLeast(2), count.loss);
    }
    guarded(coeffs, [&] { spec.streams.stoichiometric(mechanism); });
}

void Settings::readVariance(const fvMesh& mesh) {
    const word flow = constantDictionary(mesh, "turbulenceProperties")
                          .getOrDefault<word>("simulationType", "laminar");
    const wordList choices = flow == "LES"   ? wordList{"algebraic", "transport", "none"}
                             : flow == "RAS" ? wordList{"transport", "none"}
                                             : wordList(1, "none");
    const word choice = readChoice(coeffs, "variance", choices, choices[0]);
    variance = choice == "transport"   ? Variance::transport
               : choice == "algebraic" ? Variance::algebraic
                                       : Variance::none;
    Cchi = readNumber(coeffs, "Cchi", Range::positive(), Cchi);
    Cvar = readNumber(coeffs, "Cvar", Range::positive(), Cvar);
    for (const auto& [keyword, user] : {std::pair{"Cchi", "transport"}, {"Cvar", "algebraic"}}) {
        if (coeffs.found(keyword) && choice != user) {
            IOWarningInFunction(coeffs)
                << keyword << " is used only by 'variance " << user << "'" << endl;
        }
    }
    if (variance == Variance::none) {
        spec.points.variance = 1;
    }
}

void Settings::readAnchor(const fvMesh& mesh) {
    if (!coeffs.found("anchor")) {
        return;
    }
    const auto box = coeffs.get<boundBox>("anchor");
    DynamicList<label> cells;
    forAll(mesh.C(), cell) {
        if (box.contains(mesh.C()[cell])) {
            cells.append(cell);
        }
    }
    anchoredCells.transfer(cells);
    if (returnReduce(anchoredCells.empty(), andOp<bool>())) {
        IOWarningInFunction(coeffs) << "The anchor holds no cell's centre. Give the lowest and the "
                                    << "highest corner of a box, in metres." << endl;
    }
}

void Settings::readTransport(const dictionary& thermo) {
    if (!thermo.found("molecularTransport")) {
        return;
    }
    const dictionary& transport = thermo.subDict("molecularTransport");
    checkKeywords(transport, {"model", "Soret", "Le", "Sct", "Prt"});
    if (transport.found("Sct")) {
        Sct = readNumber(transport, "Sct", Range::positive());
    }
    if (transport.getOrDefault<word>("model", "unityLewis") != "unityLewis" ||
        transport.found("Le") || transport.getOrDefault("Soret", false) ||
        (transport.found("Prt") && Sct != transport.get<scalar>("Prt"))) {
        IOWarningInFunction(transport)
            << "In the flamelet model heat and all species diffuse alike: as with "
            << "'model unityLewis', no Soret, and a Prt equal to Sct." << endl;
    }
}

void Settings::readOutputs() {
    written = selectNames(coeffs, "species", speciesNames);
    wordList withT(speciesNames);
    withT.append("T");
    const labelList varying = selectNames(coeffs, "rms", withT);
    writesRmsOfT = varying.found(speciesNames.size());
    spec.varying.assign(varying.begin(), varying.end() - (writesRmsOfT ? 1 : 0));
    if (!varying.empty() && variance == Variance::none) {
        FatalIOErrorInFunction(coeffs) << "Without a variance of Z there is no rms. Remove that "
                                       << "keyword." << exit(FatalIOError);
    }
    if (coeffs.getOrDefault("NO", false)) {
        carriedNO = ignis::NitricOxide(mechanism).index;
        if (!carriedNO) {
            FatalIOErrorInFunction(coeffs) << "The mechanism has no NO. Take one that has, or "
                                           << "remove the keyword NO." << exit(FatalIOError);
        }
        if (varying.found(*carriedNO)) {
            IOWarningInFunction(coeffs) << "The rms of NO is that of the steady flames, and not of "
                                        << "the NO that is carried" << endl;
        }
    }
}

void Settings::chooseHeatLoss(const volScalarField& T, const volScalarField& Z) {
    const fvMesh& mesh = T.mesh();
    const Time& time = mesh.time();
    bool needed = hasUnappliedRadiation(mesh);
    for (const word& folder : {time.constant(), time.system()}) {
        const IOobject options("fvOptions", folder, mesh, IOobject::READ_IF_PRESENT,
                               IOobject::NO_WRITE, false);
        needed = needed || !IOdictionary(options).empty();
    }
    forAll(T.boundaryField(), patch) {
        needed = needed || conductsHeat(T.boundaryField()[patch], Z.boundaryField()[patch]);
    }
    if (!coeffs.getOrDefault("heatLoss", needed)) {
        spec.points.loss = 1;
    }
    guarded(coeffs, [&] { spec.check(mechanism); });
}

} // namespace Foam::ignisFoam::flamelet
