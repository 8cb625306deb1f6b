// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/dtf/ComputedFlames.hpp"

#include "core/flames/FlameFingerprint.hpp"
#include "core/flames/premixed/Flame.hpp"
#include "core/support/Error.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/thermo/CaseStreams.hpp"
#include "foam/thermo/GasPressure.hpp"
#include "foam/thermo/SutherlandViscosity.hpp"
#include "foam/transport/CaseTransport.hpp"
#include "foam/compat.hpp"

#include "OSspecific.H"
#include "SHA1.H"
#include "SHA1Digest.H"

#include <cstdio>
#include <fstream>
#include <sstream>

namespace Foam::ignisFoam {

namespace {

const dictionary& computedBlock(const dictionary& coeffs) {
    if (!coeffs.isDict("computedCoeffs")) {
        FatalIOErrorInFunction(coeffs)
            << "'FlameSpeed computed' needs the fresh gas, as in" << nl
            << "    computedCoeffs { fuel { CH4 1; } T 300; p 101325; }" << exit(FatalIOError);
    }
    const dictionary& block = coeffs.subDict("computedCoeffs");
    checkKeywords(block, {"fuel", "oxidiser", "T", "p"});
    return block;
}

ignis::FuelMixture readMixture(const basicThermo& thermo, const dictionary& block) {
    const ignis::Mechanism& mechanism = *caseMechanism(thermo);
    const CaseStreams streams(block, mechanism, caseComposition(thermo).species());
    return guarded(block,
                   [&] { return ignis::FuelMixture(mechanism, streams.fuel, streams.oxidiser); });
}

/// One positive number, or an ascending list of them.
std::vector<double> readAxis(const dictionary& block, const word& keyword) {
    const ITstream& tokens = block.lookup(keyword);
    if (tokens.size() == 1) {
        return {readNumber(block, keyword, Range::positive())};
    }
    const auto list = block.get<scalarList>(keyword);
    if (list.empty() ||
        std::adjacent_find(list.begin(), list.end(), std::greater_equal<>()) != list.end()) {
        FatalIOErrorInFunction(block) << keyword << " must be one value, or a list of values that "
                                      << "rise from each to the next." << exit(FatalIOError);
    }
    Range::positive().check(block, keyword, list.first());
    return {list.begin(), list.end()};
}

/// The transport that the running solver applies.
ignis::FlameTransport solverTransport(const basicThermo& thermo) {
    ignis::FlameTransport transport{appliedTransportModel(thermo)};
    const CaseTransport& source = CaseTransport::of(thermo);
    if (source.servesThermo || transport.model.needsKineticTheory()) {
        transport.theory = source.theory();
    }
    if (!source.servesThermo) {
        const auto law = std::make_shared<SutherlandViscosity>(thermo);
        transport.properties = [law, gas = caseGas(thermo)](std::size_t count,
                                                            const double* const* Y, const double* T,
                                                            double* mu, double* lambda) {
            std::vector<double> cp(count);
            std::vector<double> R(count);
            gas.evaluate(ignis::Constraint::pressure, count, Y, T, {nullptr, cp.data(), R.data()});
            law->evaluate({count, Y, T, cp.data(), R.data()}, mu, lambda);
        };
    }
    return transport;
}

void saveTable(const fileName& file, const std::string& text) {
    mkDir(file.path());
    const std::string partial = file + ".part";
    std::ofstream out(partial);
    out << text;
    out.close();
    if (!out || std::rename(partial.c_str(), file.c_str()) != 0) {
        std::remove(partial.c_str());
        WarningInFunction << "Cannot write " << file
                          << ". The next run will solve the flames again." << endl;
    }
}

} // namespace

ComputedFlames::ComputedFlames(const basicThermo& thermo, const dictionary& coeffs)
    : thermo_(thermo), coeffs_(computedBlock(coeffs)), mixture_(readMixture(thermo, coeffs_)),
      temperatures_(readAxis(coeffs_, "T")), pressures_(readAxis(coeffs_, "p")) {
    const basicSpecieMixture& composition = caseComposition(thermo);
    if (thermo.thermoName().find("sutherland") != 0 ||
        !(composition.mu(0, pressures_[0], temperatures_[0]) > 0 ||
          CaseTransport::of(thermo).servesThermo)) {
        FatalIOErrorInFunction(coeffs)
            << "'FlameSpeed computed' needs 'transport sutherland' in thermoType, and a gas with "
            << "viscosity. Change that, or give SL and deltaL." << exit(FatalIOError);
    }
}

ignis::FlameTable ComputedFlames::makeTable(scalar T, scalar p) const {
    const ignis::Mechanism& mechanism = *caseMechanism(thermo_);
    const ignis::FlameTransport transport = solverTransport(thermo_);
    // Two mixtures fix both streams.
    const std::string inputs = ignis::flameFingerprint(mechanism, transport, p) +
                               ignis::statesRow({T, p, mixture_.fresh(0)}) +
                               ignis::statesRow({T, p, mixture_.fresh(1)});
    const std::string key = SHA1(inputs).digest().str();

    const Time& time = thermo_.time();
    // In constant itself, OpenFOAM's utilities would warn of a file that is not in their format.
    const fileName single = time.globalPath() / time.constant() / "DTF" / "flameTable";
    const fileName ofMany = single + word::printf("_%.9gK", T) + word::printf("_%.9gPa", p);
    for (const fileName& candidate : {single, ofMany}) {
        std::ostringstream stored;
        stored << std::ifstream(candidate).rdbuf();
        if (const auto table = ignis::FlameTable::parse(stored.str(), key)) {
            Info << "DTF: laminar flames read from " << candidate << endl;
            return *table;
        }
    }
    const fileName& file = temperatures_.size() * pressures_.size() > 1 ? ofMany : single;
    if (isFile(file)) {
        Info << "DTF: " << file << " is damaged, or was made for other inputs" << endl;
    }

    Info << "DTF: solving laminar flames with " << transport.model.name() << " transport, at " << T
         << " K and " << p << " Pa" << endl;
    ignis::FlameSolver solver(mechanism, transport);
    solver.slowest = ignis::FlameTable::slowest;
    ignis::FlameTable table = ignis::FlameTable::tabulate([&](double ratio) {
        ignis::Flame flame;
        try {
            flame = solver.solve({T, p, mixture_.fresh(ratio)});
        } catch (const ignis::SolverError& error) {
            // Ending the table here would leave flames that do burn unthickened.
            std::ostringstream text;
            text << "'FlameSpeed computed' failed at an equivalence ratio of " << ratio << ". "
                 << error.what() << " Or set 'FlameSpeed false', and give SL and deltaL.";
            throw ignis::SolverError(text.str());
        }
        Info << "    equivalence ratio " << ratio << ": ";
        if (flame.burns) {
            Info << flame.speed << " m/s, " << flame.thickness << " m" << endl;
        } else {
            Info << "slower than " << solver.slowest << " m/s, so the range ends here" << endl;
        }
        return ignis::FlameTable::Row{ratio, flame.speed, flame.thickness};
    });
    if (table.rows().empty()) {
        throw ignis::InputError("the stoichiometric mixture of this fuel and oxidiser carries no "
                                "flame. Check them, T and p, or give SL and deltaL instead");
    }
    saveTable(file, table.text(key));
    return table;
}

ignis::FlameTable ComputedFlames::sharedTable(scalar T, scalar p) const {
    const std::string key = "shared";
    string text;
    if (Pstream::master()) {
        text = guarded(coeffs_, [&] { return makeTable(T, p).text(key); });
    }
    compat::broadcast(text);
    return ignis::FlameTable::parse(text, key).value_or(ignis::FlameTable());
}

void ComputedFlames::lookUp(scalarField& speed, scalarField& thickness) {
    if (!atlas_) {
        atlas_.emplace(ignis::IdealGas(*caseMechanism(thermo_)), mixture_, temperatures_,
                       pressures_, [&](double T, double p) { return sharedTable(T, p); });
    }

    const std::vector<const double*> Y = massFractionArrays(caseComposition(thermo_));
    scalarField demand(speed.size(), 0);
    for (std::size_t k = 0; k < Y.size(); ++k) {
        const double perKilogram = mixture_.demands()[k];
        forAll(demand, cell) {
            demand[cell] += perKilogram * Y[k][cell];
        }
    }

    scalarField enthalpy(speed.size(), 0);
    if (temperatures_.size() > 1) {
        caseGas(thermo_).evaluate(ignis::Constraint::pressure, enthalpy.size(), Y.data(),
                                  thermo_.T().cdata(), {enthalpy.data(), nullptr, nullptr});
        const std::vector<double> formation = formationEnthalpies(thermo_);
        for (std::size_t k = 0; k < Y.size(); ++k) {
            forAll(enthalpy, cell) {
                enthalpy[cell] += formation[k] * Y[k][cell];
            }
        }
    }

    const scalarField p(gasPressure(thermo_));
    bool beyond = false;
    forAll(demand, cell) {
        const ignis::FlameAtlas::Entry flame = atlas_->at(demand[cell], enthalpy[cell], p[cell]);
        speed[cell] = flame.speed;
        thickness[cell] = flame.thickness;
        beyond = beyond || flame.beyondRange;
    }
    if (!warnedOfRange_ && returnReduce(beyond, orOp<bool>())) {
        warnedOfRange_ = true;
        IOWarningInFunction(coeffs_)
            << "Some flammable gas has a fresh temperature or a pressure far from those of "
            << "computedCoeffs, and takes the nearest flame. List more values of T or p." << endl;
    }
}

} // namespace Foam::ignisFoam
