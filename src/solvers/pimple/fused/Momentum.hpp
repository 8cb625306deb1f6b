// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/fused/Gradient.hpp"

#include "fvMatrices.H"
#include "turbulentFluidThermoModel.H"

namespace Foam::ignisFoam::pimple::fused {

/// The matrix of ∂(ρU)/∂t + ∇·(mU) - ∇·τ, from one pass over the cells and one over the faces, for
///
///     τ = μ (∇U + ∇Uᵀ - ⅔ (∇·U) I),   μ = the gas's viscosity + ρ ν_t
///
/// Of τ, only the gradient along the line of centres is implicit.
class Momentum {
public:
    struct Schemes {
        /// Throws NotCovered, also for a model with another stress.
        explicit Schemes(const compressible::turbulenceModel& turbulence);

        ConvectionScheme convection;
        NormalGradientScheme viscous;
    };

    Momentum(volVectorField& U, const surfaceScalarField& phi,
             const compressible::turbulenceModel& turbulence, const Centres& centres,
             Gradient<vector>& gradient);

    /// Before each assemble(). The matrix lasts as long as the loan.
    void borrowMatrix(FieldLoan& loan);

    /// The loan holds what is needed only meanwhile.
    fvVectorMatrix& assemble(const Schemes& schemes, const TimeScheme& time,
                             const scalarField& rDeltaT, FieldLoan& loan);

private:
    void updateViscosity();
    void setTimeTerms(const TimeScheme& time, const scalarField& rDeltaT);
    void addFaces(const Schemes& schemes, const Sides<tensor>& gradient);
    template <class LinearShare>
    void addTwoSidedFaces(const Schemes& schemes, const Sides<tensor>& gradient,
                          LinearShare linearShare);
    void addOuterFaces(const Sides<tensor>& gradient);

    const fvMesh& mesh_;
    volVectorField& U_;
    const surfaceScalarField& phi_;
    const compressible::turbulenceModel& turbulence_;
    const Sides<vector>& centres_;
    Gradient<vector>& gradient_;
    Gradient<vector> convectedGradient_; ///< where div(phi,U) names one that is not grad(U)
    std::unique_ptr<WorkField<scalar>> squaredSpeed_; ///< for limitedLinear
    Gradient<scalar> squaredSpeedGradient_;
    WorkField<scalar> viscosity_;
    fvVectorMatrix matrix_;
};

} // namespace Foam::ignisFoam::pimple::fused
