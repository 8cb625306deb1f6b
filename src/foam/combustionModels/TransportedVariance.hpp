// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "turbulentFluidThermoModel.H"

namespace Foam::ignisFoam {

/// The variance of temperature from its own equation, for RAS:
///
///     ρ Dσ²/Dt = ∇·(α_eff ∇σ²) + 2 α_t |∇T|² - 2 ρ (ε/k) σ²
///
/// Gas enters without any. It needs no entry in fvSchemes or fvSolution, and is written as
/// `StoR:variance`.
class TransportedVariance {
public:
    TransportedVariance(const volScalarField& T, const compressible::turbulenceModel& turbulence);

    /// Over each cell's step. Another call in the same step starts from the same old value.
    const scalarField& advance(const scalarField& deltaT);

    /// k/ε as the last step took it.
    const scalarField& decayTime() const { return decayTime_; }

private:
    void setInflow();

    const volScalarField& T_;
    const compressible::turbulenceModel& turbulence_;
    volScalarField variance_;
    scalarField old_;
    label timeIndex_ = -1;
    scalarField decayTime_;
};

} // namespace Foam::ignisFoam
