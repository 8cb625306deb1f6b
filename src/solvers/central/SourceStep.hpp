// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/Equations.hpp"

namespace Foam::ignisFoam::central {

/// The sources as a step of their own, which follows transport and reaction: first their terms,
/// then their constraints and corrections.
class SourceStep {
public:
    SourceStep(FlowState& state, const Equations& equations, Sources& sources)
        : state_(state), equations_(equations), sources_(sources) {}

    void advance(const scalarField& deltaT);

private:
    bool anyAct() const;
    void constrain(const scalarField& deltaT);

    FlowState& state_;
    const Equations& equations_;
    Sources& sources_;
    Rows rows_;
};

} // namespace Foam::ignisFoam::central
