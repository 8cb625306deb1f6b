// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fvMatrices.H"
#include "surfaceFields.H"

namespace Foam::ignisFoam {

/// Something that acts on the flow besides transport and reaction. Terms stand on the right-hand
/// side. A source overrides what it has; an empty result stands for none.
class Source {
public:
    virtual ~Source() = default;

    /// Once in each time step, before its terms are asked for.
    virtual void beginStep() {}

    /// Whether it may have terms for the field of this name, and constraints or corrections.
    virtual bool hasTerms(const word& /*field*/) const { return false; }
    virtual bool constrains(const word& /*field*/) const { return false; }

    /// Terms of ∂ρ/∂t, of ∂(ρU)/∂t and of ∂(ρq)/∂t.
    virtual tmp<fvScalarMatrix> massTerms(volScalarField& /*rho*/) { return {}; }
    virtual tmp<fvVectorMatrix> terms(const volScalarField& /*rho*/, volVectorField& /*U*/) {
        return {};
    }
    virtual tmp<fvScalarMatrix> terms(const volScalarField& /*rho*/, volScalarField& /*q*/) {
        return {};
    }

    /// A force on a unit volume, times Sf. Given on the faces, it can balance the pressure exactly.
    virtual tmp<surfaceScalarField> faceForce() const { return {}; }

    /// The work of that force, W/m³.
    virtual tmp<scalarField> power() const { return {}; }

    /// Alters an equation before it is solved, and a field after.
    virtual void constrain(fvScalarMatrix& /*equation*/) {}
    virtual void constrain(fvVectorMatrix& /*equation*/) {}
    virtual void correct(volScalarField& /*field*/) {}
    virtual void correct(volVectorField& /*field*/) {}
};

} // namespace Foam::ignisFoam
