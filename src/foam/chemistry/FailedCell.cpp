// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/FailedCell.hpp"

#include "Time.H"

#include <fstream>
#include <limits>
#include <sstream>

namespace Foam::ignisFoam {

void stopAtFailedCell(const fvMesh& mesh, label cell, const ignis::Problem& problem,
                      const ignis::Mechanism& mechanism, const ignis::IntegratorSettings& limits) {
    std::ostringstream state;
    state.precision(std::numeric_limits<double>::max_digits10);
    state << "T,p";
    for (const ignis::Species& species : mechanism.species) {
        state << ',' << species.name;
    }
    state << '\n' << problem.T << ',' << problem.p;
    for (const double Y : problem.Y) {
        state << ',' << Y;
    }
    state << '\n';
    const fileName file = mesh.time().path() / "failedCell.csv";
    std::ofstream(file) << state.str();

    std::ostringstream text;
    text.precision(state.precision());
    text << state.str();
    const auto list = [&](const char* title, const std::vector<double>& values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            text << (i == 0 ? title : ",") << values[i] << (i + 1 == values.size() ? "\n" : "");
        }
    };
    list("Source of each species and of energy: ", problem.source);
    list("Multipliers of the reactions: ", problem.multipliers);
    text << "\nTo replay the reaction alone:\n    ignis advance MECHANISM --states " << file
         << " --dt " << problem.dt << " --constant "
         << (problem.constraint == ignis::Constraint::volume ? "volume" : "pressure");
    text.precision(6);
    text << " --rtol " << limits.relTol << " --atol " << limits.absTol;

    FatalErrorInFunction << "The chemistry could not be integrated in cell " << cell << " at "
                         << mesh.cellCentres()[cell] << ", at time " << mesh.time().timeName()
                         << ". Its state, in K, Pa and mass fractions:" << nl << nl
                         << text.str().c_str() << nl << nl
                         << "If the state is physical, take shorter time steps or raise maxSteps."
                         << exit(FatalError);
}

} // namespace Foam::ignisFoam
