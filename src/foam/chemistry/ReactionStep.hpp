// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/IdealGas.hpp"

#include "regIOobject.H"
#include "fvMesh.H"

#include <vector>

namespace Foam::ignisFoam {

/// What one of our solvers asks of the chemistry, past whichever combustion model lies between.
///
/// The solver owns one, and sets it before it corrects the combustion model. Where there is none,
/// as in a stock solver, the chemistry runs at constant pressure without a source. The rates that
/// come back are those of reaction alone: RR_k = ρ (ΔY_k/Δt - source_k).
class ReactionStep : public regIOobject {
public:
    TypeName("ignisReactionStep");

    explicit ReactionStep(const fvMesh& mesh)
        : regIOobject(IOobject(typeName, mesh.time().constant(), mesh)) {}

    static const ReactionStep* find(const fvMesh& mesh) {
        return mesh.findObject<ReactionStep>(typeName);
    }

    bool writeData(Ostream&) const override { return true; }

    ignis::Constraint constraint = ignis::Constraint::pressure;

    /// Empty, or a field for each entry of ignis::Problem::source. The solver owns the fields.
    std::vector<const scalarField*> source;

    /// If set, the pressure of the reactors in place of the thermo's, such as that of mid-step.
    /// An incompressiblePerfectGas stays at its pRef.
    const scalarField* pressure = nullptr;
};

} // namespace Foam::ignisFoam
