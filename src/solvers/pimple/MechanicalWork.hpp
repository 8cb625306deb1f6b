// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/Continuity.hpp"

namespace Foam::ignisFoam::pimple {

/// Hands Fields::mechanicalPower to the energy equation.
///
/// The energy advances before the flow, so it first takes the power of the step before, and then
/// the difference from the true one. What would cool a cell too fast is owed, and taken in the next
/// steps: see ignis::lowMach::payablePower().
class MechanicalWork {
public:
    MechanicalWork(const Fields& fields, const Continuity& continuity);

    /// At the start of an outer corrector.
    void predict();

    /// W/m³
    const scalarField& predicted() const { return predicted_; }

    /// At the end of the step: what the energy has yet to receive besides predicted(), in whose
    /// place it is kept.
    const scalarField& settle();

private:
    void addPressureShift();

    const Fields& fields_;
    const Continuity& continuity_;
    scalarField predicted_;
    scalarField largestDrain_;
    volScalarField::Internal owedEnergy_; ///< J/m³
};

} // namespace Foam::ignisFoam::pimple
