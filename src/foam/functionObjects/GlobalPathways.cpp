// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/functionObjects/GlobalPathways.hpp"

#include "core/diagnostics/Stoichiometry.hpp"
#include "core/readers/common/Source.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/compat.hpp"

#include "addToRunTimeSelectionTable.H"
#include "OSspecific.H"
#include "volFields.H"

#include <cstdio>
#include <fstream>

namespace Foam::ignisFoam {

defineTypeNameAndDebug(GlobalPathways, 0);
addToRunTimeSelectionTable(functionObject, GlobalPathways, dictionary);

namespace {

/// A run that is killed, or a disk that fills, leaves the old file whole.
void replaceFile(const fileName& file, const std::string& text) {
    mkDir(file.path());
    const std::string draft = file + ".new";
    std::ofstream stream(draft);
    stream << text;
    stream.close();
    if (!stream || std::rename(draft.c_str(), file.c_str()) != 0) {
        FatalErrorInFunction << "Could not write " << file << exit(FatalError);
    }
}

} // namespace

fileName GlobalPathways::folder() const {
    const fileName root = time_.globalPath() / functionObject::outputPrefix;
    return (mesh_.name() == polyMesh::defaultRegion ? root : root / mesh_.name()) / name();
}

std::size_t GlobalPathways::readEnd(const dictionary& dict, const word& keyword) const {
    const auto name = dict.get<word>(keyword);
    const std::size_t k = species(dict, name);
    if (graph_->atoms(k) <= 0) {
        FatalIOErrorInFunction(dict)
            << "The " << keyword << " " << name.c_str() << " holds no " << dict.get<word>("element")
            << ". Choose another species or element." << exit(FatalIOError);
    }
    return k;
}

void GlobalPathways::readChosen(const dictionary& routes) {
    for (const word& key : routes.toc()) {
        const ignis::Route route = speciesList(routes, key);
        if (route.size() < 2) {
            FatalIOErrorInFunction(routes)
                << "The pathway " << key << " needs at least two species." << exit(FatalIOError);
        }
        for (std::size_t i = 1; i < route.size(); ++i) {
            if (!graph_->findEdge(route[i - 1], route[i])) {
                FatalIOErrorInFunction(routes)
                    << "In the pathway " << key << ", no reaction passes the element from "
                    << mechanism().species[route[i - 1]].name.c_str() << " to "
                    << mechanism().species[route[i]].name.c_str() << "." << exit(FatalIOError);
            }
        }
        chosen_.emplace_back(key, route);
    }
}

void GlobalPathways::readYields(const dictionary& dict, std::size_t source) {
    const std::vector<ignis::Species>& all = mechanism().species;
    double share = 1;
    if (dict.found("fresh")) {
        const std::vector<double> Y = mixture(dict, "fresh");
        const auto atoms = [&](std::size_t k) {
            return Y[k] * graph_->atoms(k) / all[k].molarMass;
        };
        double total = 0;
        for (std::size_t k = 0; k < all.size(); ++k) {
            total += atoms(k);
        }
        if (atoms(source) <= 0) {
            FatalIOErrorInFunction(dict)
                << "The fresh mixture must hold the source." << exit(FatalIOError);
        }
        share = atoms(source) / total;
    }

    std::vector<double> radicals(all.size());
    for (const std::size_t k : speciesList(dict, "radicals")) {
        radicals[k] = share;
    }
    for (const char* usual : {"H", "O", "OH"}) {
        if (const auto k = findSpecies(usual); k && !dict.found("radicals")) {
            radicals[*k] = share;
        }
    }
    radicalYield_ = ignis::reactionChanges(mechanism(), radicals);

    std::vector<double> released = formationEnthalpies(thermo());
    for (std::size_t k = 0; k < all.size(); ++k) {
        released[k] *= -all[k].molarMass;
    }
    heatYield_ = ignis::reactionChanges(mechanism(), released);
}

void GlobalPathways::configure(const dictionary& dict) {
    constexpr label usualSteps = ignis::defaultMaxSteps;
    constexpr label mostSteps = 30;
    requireElements(dict);
    census_.reset();
    kinetics_ = std::make_unique<ignis::Kinetics>(mechanism());
    graph_ = std::make_unique<ignis::FluxGraph>(mechanism(), dict.get<word>("element"));
    const std::size_t source = readEnd(dict, "source");
    const std::size_t sink = readEnd(dict, "sink");
    if (source == sink) {
        FatalIOErrorInFunction(dict)
            << "The source and the sink must differ." << exit(FatalIOError);
    }
    search_ = std::make_unique<ignis::PathwaySearch>(
        mechanism().species.size(), graph_->edges(), source, sink,
        readNumber(dict, "maxSteps", Range::between(1, mostSteps), usualSteps));
    frozenT_ = readNumber(dict, "frozenT", Range::atLeast(0), ignis::defaultFrozenT);
    chosen_.clear();
    if (dict.found("pathways")) {
        readChosen(dict.subDict("pathways"));
    }
    readYields(dict, source);

    const fileName stored = folder() / "numbers.txt";
    if (Pstream::master() && isFile(stored)) {
        numbers_ = {ignis::reading::Source::fromFile(stored, "pathway numbers").text(), stored};
    }
}

/// Adds the other ranks' cells to the master's census, and gives all ranks the same numbers.
void GlobalPathways::combineRanks() {
    const std::vector<double> packed = census_->pack();
    List<scalarList> all(Pstream::nProcs());
    all[Pstream::myProcNo()].resize(packed.size());
    std::copy(packed.begin(), packed.end(), all[Pstream::myProcNo()].begin());
    Pstream::gatherList(all);

    string text;
    if (Pstream::master()) {
        for (label rank = 1; rank < all.size(); ++rank) {
            census_->addPacked(all[rank].cdata(), all[rank].size());
        }
        census_->enrol(numbers_);
        text = numbers_.text();
        // Stored at once, since other function objects may write the field before this one does.
        replaceFile(folder() / "numbers.txt", text);
    }
    compat::broadcast(text);
    numbers_ = {text, "numbers.txt"};
}

void GlobalPathways::evaluate() {
    const dimensionSet molarRate = dimMoles / dimVolume / dimTime;
    scalarField& number = output("pathway", dimless);
    scalarField& meanFlux = output("flux", molarRate);
    std::vector<std::pair<scalarField*, scalarField*>> yields;
    yields.reserve(chosen_.size());
    for (const auto& pathway : chosen_) {
        yields.emplace_back(&output("RGP_" + pathway.first, molarRate),
                            &output("Qdot_" + pathway.first, dimPower / dimVolume));
    }

    census_ = std::make_unique<ignis::PathwayCensus>(mechanism(), *graph_);
    std::map<ignis::Route, std::vector<label>> cellsOf;
    const label analysed = forEachCell(frozenT_, [&](label cell, const ignis::State& state) {
        const std::vector<double> q = ignis::netProgress(*kinetics_, state.T, state.p, state.Y);
        const std::vector<double> flux = graph_->fluxes(q);
        const ignis::Pathway pathway = search_->dominant(flux);
        census_->add(mesh_.V()[cell], q, flux, pathway);
        if (!pathway.route.empty()) {
            cellsOf[pathway.route].push_back(cell);
            meanFlux[cell] = pathway.flux;
        }
        for (std::size_t i = 0; i < chosen_.size(); ++i) {
            (*yields[i].first)[cell] = graph_->sumOverRoute(chosen_[i].second, q, radicalYield_);
            (*yields[i].second)[cell] = graph_->sumOverRoute(chosen_[i].second, q, heatYield_);
        }
    });

    combineRanks();
    for (const auto& [route, cells] : cellsOf) {
        const std::size_t own = numbers_.number(census_->name(route));
        for (const label cell : cells) {
            number[cell] = static_cast<scalar>(own);
        }
    }
    Log << type() << " " << name() << ": " << analysed << " cells analysed, "
        << census_->summary().c_str() << endl;
}

void GlobalPathways::writeFiles() {
    if (Pstream::master()) {
        replaceFile(folder() / time_.timeName() / "pathways.txt", census_->table(numbers_));
        replaceFile(folder() / time_.timeName() / "graph.dot", census_->graphviz());
    }
}

} // namespace Foam::ignisFoam
