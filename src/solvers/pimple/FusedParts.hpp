// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/FusedPressure.hpp"
#include "solvers/pimple/fused/Momentum.hpp"

namespace Foam::ignisFoam::pimple {

/// Decides which parts of the flow's step are fused, and holds their schemes. The others take
/// OpenFOAM's operators, and the log says why, at the start and whenever that changes.
///
///     PIMPLE { fusedFlow no; }   // OpenFOAM's operators and linear solvers throughout
class FusedParts {
public:
    /// `solved` is the unknown of the pressure equation.
    FusedParts(const Fields& fields, const volScalarField& solved, const Sources& sources,
               const Continuity& continuity, const pimpleControl& pimple);

    /// Reads the case anew, as the user may have edited it. `fixedCells` says whether a constraint
    /// holds the temperature anywhere.
    void update(bool fixedCells);

    fused::TimeScheme time; ///< if momentum or pressure is fused
    std::optional<fused::Momentum::Schemes> momentum;
    std::optional<FusedPressure::Schemes> pressure;
    std::optional<fused::ConvectionScheme> kineticEnergy;
    bool eddyViscosity = false;

private:
    void requirePlainFlow();
    void requirePlainPressure(bool fixedCells);

    const Fields& fields_;
    const volScalarField& solved_;
    const Sources& sources_;
    const Continuity& continuity_;
    const pimpleControl& pimple_;
    const bool plainPatches_;
    std::optional<bool> hasFaceForce_; ///< unknown until the solver has added its sources
    std::string logged_;
};

} // namespace Foam::ignisFoam::pimple
