// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Fields.hpp"

#include "IOdictionary.H"

namespace Foam::ignisFoam {

/// The gravity of constant/g, if the case has it.
///
/// With a field p_rgh, the pressure equation is for that, as in OpenFOAM's buoyant solvers:
/// p = p_rgh + ρ g·x + pRef, with fireFoam's constant/pRef and hydrostaticInitialization. Without
/// one, p leaves out the weight of still gas of density rhoRef, so that an open boundary at uniform
/// p is in balance.
///
///     PIMPLE { rhoRef 1.18; }   // optional; by default the first density on the open boundaries
class Gravity {
public:
    Gravity(Fields& fields, const dictionary& controls);

    bool active() const { return mag(g_.value()) > 0; }

    /// The unknown of the pressure equation: p_rgh or p.
    volScalarField& solvedPressure() { return reduced_ ? *reduced_ : fields_.thermo.p(); }

    /// Makes p follow solvedPressure().
    void updatePressure();

    /// Makes solvedPressure() follow p: at the start, and so also after every step.
    void followPressure();

    /// The force on a unit volume that goes with the gradient of solvedPressure(), times Sf.
    tmp<surfaceScalarField> faceForce() const;

    /// The work on a unit volume in unit time.
    tmp<scalarField> power() const;

private:
    tmp<volScalarField> staticPressure(const volScalarField& rho) const;
    void readReducedPressure(const IOobject& header, const dictionary& controls);
    void settle(label correctors);
    scalar openBoundaryDensity() const;

    Fields& fields_;
    dimensionedVector g_{dimAcceleration, Zero};
    dimensionedScalar referencePotential_{sqr(dimVelocity), Zero};
    dimensionedScalar referencePressure_{dimPressure, Zero};
    dimensionedScalar referenceDensity_{dimDensity, Zero};
    std::unique_ptr<volScalarField> reduced_; ///< p_rgh
    std::unique_ptr<volScalarField> still_;   ///< ph_rgh, the p_rgh of gas at rest
    std::unique_ptr<IOdictionary> state_;     ///< keeps rhoRef for a restart
};

} // namespace Foam::ignisFoam
