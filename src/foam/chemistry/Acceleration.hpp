// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"

#include "fluidThermo.H"

#include <memory>

namespace Foam::ignisFoam {

/// The problems that the chemistry path hands to its integrator, by ascending cell and state.
class CellProblems : public ignis::ProblemSet {
public:
    virtual label cell(std::size_t index) const = 0;
    virtual label state(std::size_t index) const = 0;
};

/// Wraps an integrator in load balancing, as chemistryProperties asks, and in CCM if `zoned`.
/// All ranks call the result together, those without problems too, and always with CellProblems.
/// The thermo and the dictionary outlive it.
std::unique_ptr<ignis::Integrator> accelerate(std::unique_ptr<ignis::Integrator> integrator,
                                              const fluidThermo& thermo,
                                              const dictionary& chemistryProperties, bool zoned);

} // namespace Foam::ignisFoam
