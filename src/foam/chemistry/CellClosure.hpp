// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Problem.hpp"

#include "label.H"

namespace Foam::ignisFoam {

/// How a combustion model turns a cell into chemistry problems. As it stands, it is `laminar`.
///
/// A cell of density ρ and flow step Δt receives RR = ρ Σ_states weight ΔY/Δt.
class CellClosure {
public:
    virtual ~CellClosure() = default;

    virtual label statesPerCell() const { return 1; }

    /// Alters a problem that arrives with the cell's own state and step: its T, dt or multipliers.
    /// dt must stay positive. The chemistry path rescales the source so that dt times source stays.
    virtual void shape(label /*cell*/, label /*state*/, ignis::Problem& /*problem*/) const {}

    /// The weights of a cell's states sum to 1. A state of weight 0 is not integrated.
    virtual double weight(label /*cell*/, label /*state*/) const { return 1; }
};

} // namespace Foam::ignisFoam
