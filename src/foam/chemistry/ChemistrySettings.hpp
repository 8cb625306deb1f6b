// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"

#include "dictionary.H"

namespace Foam::ignisFoam {

/// What constant/chemistryProperties asks of the chemistry path.
///
///     chemistryType { solver rosenbrock; method standard; }   // cvode; CCM
///     rosenbrockCoeffs { relTol 1e-4; absTol 1e-10; maxSteps 100000; }   // optional
///     instructionSet AVX2;                                    // optional
struct ChemistrySettings {
    explicit ChemistrySettings(const dictionary& properties);

    bool needsSameIntegrator(const ChemistrySettings& other) const;

    bool active;
    scalar minTemperature; ///< Treact
    scalar maxSubStep;
    bool zoned;
    bool replacesTDAC = false; ///< the case names OpenFOAM's reduction and tabulation
    word solver;               ///< as the case names it
    word integrator;           ///< rosenbrock in place of one of OpenFOAM's solvers
    word instructionSet;
    ignis::IntegratorSettings limits;
};

/// Whether a chemistryType dictionary says `method CCM` or `CCM on`.
bool asksForZones(const dictionary& chemistryType);

} // namespace Foam::ignisFoam
