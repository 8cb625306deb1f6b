// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/common/Source.hpp"

#include "IOdictionary.H"

#include <memory>

namespace Foam::ignisFoam {

/// The gravity of constant/g, in one of two forms that leave out the weight of still gas.
///
/// A case with a field p_rgh works as in OpenFOAM's buoyant solvers, with fireFoam's constant/pRef:
///
///     p = p_rgh + ρ g·(x - x_ref) + pRef,   force = -∇p_rgh - g·(x - x_ref) ∇ρ
///
/// In any other, p is that less the weight of gas of density rhoRef, so that an open boundary at
/// uniform p is in balance:
///
///     force = -∇p + (ρ - rhoRef) g
///
///     PIMPLE { rhoRef 1.18; }   // optional; by default the first density on the open boundaries
class Gravity final : public Source {
public:
    /// A solver that cannot solve for p_rgh always gets the second form.
    Gravity(const volScalarField& rho, const volVectorField& U, const volScalarField& p,
            const dictionary& controls, bool solvesForReducedPressure = true);

    bool active() const { return mag(g_.value()) > 0; }

    /// Whether the case has p_rgh.
    bool reducesPressure() const { return reducesPressure_; }

    /// p - p_rgh
    tmp<volScalarField> staticPressure(const volScalarField& rho) const;

    /// The force without the gradient of the pressure.
    tmp<surfaceScalarField> faceForce() const override;
    tmp<scalarField> power() const override;

private:
    void readReferenceLevels();
    void readReferenceDensity(const dictionary& controls);
    scalar openBoundaryDensity() const;

    const fvMesh& mesh_;
    const volScalarField& rho_;
    const volVectorField& U_;
    const volScalarField& p_;
    const bool reducesPressure_;
    dimensionedVector g_{dimAcceleration, Zero};
    dimensionedScalar referencePotential_{sqr(dimVelocity), Zero};
    dimensionedScalar referencePressure_{dimPressure, Zero};
    dimensionedScalar referenceDensity_{dimDensity, Zero};
    std::unique_ptr<IOdictionary> stored_; ///< keeps rhoRef for a restart
};

} // namespace Foam::ignisFoam
