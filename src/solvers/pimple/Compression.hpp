// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/Equations.hpp"
#include "solvers/pimple/HeldCells.hpp"

namespace Foam::ignisFoam::pimple {

/// How the gas of each cell answers the pressure during the correctors: its side of the pressure
/// equation, and its density.
class Compression {
public:
    /// `solved` is the unknown of the pressure equation.
    Compression(Fields& fields, const volScalarField& solved, const Continuity& continuity);

    /// Takes the present state of the gas, and sets rho to its density. The loan must last until
    /// the correctors are done.
    void begin(const HeldCells& held, FieldLoan& loan);

    /// Sets rho to the density at the present pressure.
    void followPressure();

    /// At the present pressure. It is valid until the next call.
    const Equations::ExcessVolume& excessVolume();

    /// Gives the equation a solution if the gas is incompressible and no boundary fixes p.
    void closeIncompressibleBalance(fvScalarMatrix& pEqn) const;

private:
    void updateIsentropicExponent(const HeldCells& held);

    Fields& fields_;
    const volScalarField& solved_;
    const Continuity& continuity_;
    scalarField gamma_;
    Equations::ExcessVolume excess_;
    fused::WorkField<scalar> densityAtZeroPressure_;
};

} // namespace Foam::ignisFoam::pimple
