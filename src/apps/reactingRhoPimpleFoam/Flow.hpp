// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Continuity.hpp"
#include "apps/reactingRhoPimpleFoam/Gravity.hpp"
#include "apps/reactingRhoPimpleFoam/HeldCells.hpp"
#include "apps/reactingRhoPimpleFoam/scalars/Convection.hpp"

#include "IOMRFZoneList.H"
#include "fvMatrices.H"
#include "pimpleControl.H"
#include "pressureControl.H"

namespace Foam::ignisFoam {

/// The momentum and pressure equations.
///
/// The gas that the predicted flux leaves in a cell fills a share a = ρ*/ρ(p, T, Y) of it. A
/// correction δm of the flux carries heat and species too, so what it removes is volume. The
/// pressure equation is therefore a balance of volumes, with the compression taken as isentropic:
///
///     a(p) - 1 = Δt ∇·(δm/ρ)
///
/// With local time steps it is a balance of mass in which only pressure changes the density. Gas
/// that expands in a pseudo-time would drive a flow that has no meaning and upsets the convergence.
class Flow {
public:
    Flow(Fields& fields, Gravity& gravity, Continuity& continuity, const Convection& convection,
         pimpleControl& pimple);

    /// Solves for U, p and phi, given the scalars that the predicted flux led to. Updates rho, dpdt
    /// and mechanicalPower.
    void solve(const HeldCells& held);

private:
    /// The excess volume a - 1 as a linear function of pressure.
    struct Expansion {
        scalarField excess;          ///< at the present pressure
        scalarField compressibility; ///< its fall with pressure, 1/Pa
    };

    tmp<fvVectorMatrix> predictMomentum();
    void correctPressure(const fvVectorMatrix& UEqn, const scalarField& gamma,
                         const surfaceScalarField& volume, const labelUList& fixedCells);
    scalarField isentropicExponent(const HeldCells& held) const;
    void closeIncompressibleBalance(fvScalarMatrix& storage) const;
    Expansion expansion(const scalarField& gamma) const;
    tmp<surfaceScalarField> faceVolume() const;
    tmp<volVectorField> pressureGradient();
    void updateMechanicalPower();

    Fields& fields_;
    Continuity& continuity_;
    const Convection& convection_;
    pimpleControl& pimple_;
    Gravity& gravity_;
    IOMRFZoneList MRF_;
    pressureControl limits_;
};

} // namespace Foam::ignisFoam
