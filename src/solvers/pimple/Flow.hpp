// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/Compression.hpp"
#include "solvers/pimple/FusedParts.hpp"
#include "solvers/pimple/fused/KineticEnergy.hpp"
#include "solvers/pimple/fused/LinearSolvers.hpp"

#include "pressureControl.H"

namespace Foam::ignisFoam::pimple {

/// Solves the equations of momentum and pressure by the correctors of PISO (Issa, J. Comput. Phys.
/// 62, 1986). The gas is compressed isentropically meanwhile.
///
/// Each part takes its fused form where FusedParts allows, and otherwise the form of the Equations.
class Flow {
public:
    Flow(Fields& fields, Equations& equations, Sources& sources, SolvedPressure& pressure,
         Continuity& continuity, const Convection& convection, pimpleControl& pimple);

    /// Solves for U, p and phi, given the scalars that the predicted flux led to. Updates rho, dpdt
    /// and mechanicalPower. The loan holds the Transfer of the flux's correction.
    void solve(const HeldCells& held, FieldLoan& ofCorrection);

    /// Update the turbulence model: before the first step, and after the flow has changed.
    void startTurbulence();
    void correctTurbulence();

private:
    tmp<surfaceScalarField> runCorrectors(const HeldCells& held, bool anyFixed);
    fvVectorMatrix& assembleMomentum(tmp<fvVectorMatrix>& general, FieldLoan& loan);
    void predictVelocity(fvVectorMatrix& UEqn);
    void correctPressureFused(const Equations::ExcessVolume& gas);
    void correctPressure(const fvVectorMatrix& UEqn, const Equations::ExcessVolume& gas,
                         const surfaceScalarField& volume, const labelUList* fixedCells);
    void finishCorrector();
    void solveWithFixedCells(const fvScalarMatrix& pEqn, const Equations::ExcessVolume& gas,
                             const FluxResponse& response, const labelUList& fixedCells,
                             const dictionary& controls) const;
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
    Compression gas_;

    FusedParts parts_;
    const fused::Centres centres_;
    fused::Gradient<vector> velocityGradient_; ///< on loan whenever it is needed
    fused::Gradient<scalar> pressureGradient_;
    fused::LinearSolvers solvers_;

    // Made when they are first needed.
    std::unique_ptr<fused::Momentum> momentum_;
    std::unique_ptr<FusedPressure> corrector_;
    std::unique_ptr<fused::KineticEnergy> kineticEnergy_;
};

} // namespace Foam::ignisFoam::pimple
