// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/FailedCell.hpp"

#include "core/readers/states/States.hpp"

#include "Time.H"

#include <fstream>

namespace Foam::ignisFoam {

void stopAtFailedCell(const fvMesh& mesh, label cell, const ignis::Problem& problem,
                      const ignis::Mechanism& mechanism) {
    const std::string replay = ignis::replayText(mechanism, problem);
    const fileName file = mesh.time().path() / "failedCell.csv";
    std::ofstream(file) << replay;
    FatalErrorInFunction << "The chemistry could not be integrated in cell " << cell << " at "
                         << mesh.cellCentres()[cell] << ", at time " << mesh.time().timeName()
                         << ". Its state, also written to " << file << ":" << nl << nl
                         << replay.c_str() << nl
                         << "If the state is physical, take shorter time steps or raise maxSteps."
                         << exit(FatalError);
}

} // namespace Foam::ignisFoam
