// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/flamelet/CaseTable.hpp"

#include "core/flames/tables/WriteTable.hpp"
#include "core/support/Error.hpp"
#include "foam/compat.hpp"
#include "foam/support/Guarded.hpp"

#include "OSspecific.H"
#include "Time.H"

namespace Foam::ignisFoam::flamelet {

namespace {

/// Neighbouring jobs cost much the same, so they are dealt out in turn.
std::vector<std::vector<double>> runOnRanks(std::size_t count, const ignis::Workers::Job& job) {
    const auto rankOf = [](std::size_t i) { return label(i % Pstream::nProcs()); };
    std::vector<std::vector<double>> results(count);
    for (std::size_t i = 0; i < count; ++i) {
        if (rankOf(i) == Pstream::myProcNo()) {
            results[i] = job(i);
        }
    }
    for (std::size_t i = 0; i < count; ++i) {
        scalarList values(UList<scalar>(results[i].data(), results[i].size()));
        if (rankOf(i) != Pstream::masterNo() && rankOf(i) == Pstream::myProcNo()) {
            OPstream toMaster(Pstream::commsTypes::scheduled, Pstream::masterNo());
            toMaster << values;
        } else if (rankOf(i) != Pstream::masterNo() && Pstream::master()) {
            IPstream fromRank(Pstream::commsTypes::scheduled, rankOf(i));
            fromRank >> values;
        }
        compat::broadcast(values);
        results[i].assign(values.begin(), values.end());
    }
    return results;
}

/// Says why not, unless there is no file.
bool isUsable(const fileName& file, const Settings& settings) {
    if (!isFile(file, false)) {
        return false;
    }
    try {
        const std::string key =
            guarded(settings.coeffs, [&] { return settings.spec.key(settings.mechanism); });
        if (ignis::FlameletTable(file).header().key == key) {
            return true;
        }
        Info << file.c_str() << " was made from other inputs" << endl;
    } catch (const ignis::InputError& problem) {
        Info << problem.what() << endl;
    }
    return false;
}

void makeTable(const fileName& file, const Settings& settings) {
    Info << "Making the flamelet table " << file.c_str() << endl;
    if (Pstream::master()) {
        mkDir(file.path());
        ignis::checkWritable(file);
    }
    ignis::Workers workers;
    workers.report = [](const std::string& line) { Pout << "    " << line.c_str() << endl; };
    if (Pstream::parRun()) {
        workers.run = runOnRanks;
    }
    const ignis::Manifold manifold(settings.mechanism, settings.spec, workers);
    if (Pstream::master()) {
        ignis::writeTable(manifold, file);
    }
}

} // namespace

std::unique_ptr<const ignis::FlameletTable> openCaseTable(const Settings& settings,
                                                          const Time& time) {
    // In constant itself, OpenFOAM's utilities would warn of a file that is not in their format.
    const fileName file = time.globalPath() / time.constant() / "flamelet" / "table";
    if (!returnReduce(Pstream::master() && isUsable(file, settings), orOp<bool>())) {
        guarded(settings.coeffs, [&] { makeTable(file, settings); });
        returnReduce(true, andOp<bool>()); // the others wait for the master to write
    }
    if (!isFile(file, false)) {
        FatalErrorInFunction << "This rank cannot see " << file << ". Keep the case on a file "
                             << "system that all ranks share." << exit(FatalError);
    }
    auto table = guarded([&] { return std::make_unique<const ignis::FlameletTable>(file, false); });
    Info << "Flamelet table " << file.c_str() << ", " << label(table->bytes() >> 20) << " MiB"
         << nl;
    for (const std::string& note : table->header().notes) {
        Info << "    " << note.c_str() << nl;
    }
    return table;
}

} // namespace Foam::ignisFoam::flamelet
