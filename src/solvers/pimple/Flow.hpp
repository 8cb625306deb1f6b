// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/Equations.hpp"
#include "solvers/pimple/HeldCells.hpp"

#include "pressureControl.H"

namespace Foam::ignisFoam::pimple {

/// Solves the equations of momentum and pressure by the correctors of PISO (Issa, J. Comput. Phys.
/// 62, 1986). The gas is compressed isentropically meanwhile.
class Flow {
public:
    Flow(Fields& fields, Equations& equations, Sources& sources, SolvedPressure& pressure,
         Continuity& continuity, const Convection& convection, pimpleControl& pimple);

    /// Solves for U, p and phi, given the scalars that the predicted flux led to. Updates rho, dpdt
    /// and mechanicalPower.
    void solve(const HeldCells& held);

private:
    tmp<fvVectorMatrix> predictMomentum();
    void correctPressure(const fvVectorMatrix& UEqn, const scalarField& gamma,
                         const surfaceScalarField& volume, const labelUList& fixedCells);
    void solveWithFixedCells(const fvScalarMatrix& pEqn, const Equations::ExcessVolume& gas,
                             const FluxResponse& response, const labelUList& fixedCells,
                             const dictionary& controls) const;
    scalarField isentropicExponent(const HeldCells& held) const;
    Equations::ExcessVolume excessVolume(const scalarField& gamma) const;
    void closeIncompressibleBalance(fvScalarMatrix& pEqn) const;
    tmp<surfaceScalarField> faceVolume() const;
    tmp<surfaceScalarField> unitVolume() const;
    void updateMechanicalPower();

    Fields& fields_;
    Equations& equations_;
    Sources& sources_;
    SolvedPressure& pressure_;
    Continuity& continuity_;
    const Convection& convection_;
    pimpleControl& pimple_;
    pressureControl limits_;
};

} // namespace Foam::ignisFoam::pimple
