// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/common/Sources.hpp"
#include "solvers/pimple/Fields.hpp"
#include "solvers/pimple/fused/MeanFlux.hpp"

#include "ddtScheme.H"

namespace Foam::ignisFoam::pimple {

/// The mass balance of a step, ρ - ρ⁰ + Δt ∇·m = Δt S, in terms of the mean mass flux m.
///
/// Under Euler and localEuler, m is phi. Under any other time scheme phi belongs to the end of the
/// step, and m = w phi + (1 - w) m⁰ turns the balance into the second-order backward formula.
///
/// The scalars first move with a predicted flux. The pressure equation then finds the
/// correction that satisfies the equation of state.
class Continuity {
public:
    /// The correction of the flux as explicit steps, each over an equal part of the time step.
    struct Transfer {
        PtrList<surfaceScalarField> fluxes;
        tmp<surfaceScalarField> weights;
    };

    Continuity(Fields& fields, Sources& sources);

    /// Whether the case asks for a flow of second order in time.
    bool secondOrder() const { return previousFlux_ != nullptr; }

    /// Whether backward stands in for the case's CrankNicolson.
    bool replacesScheme() const { return replacesScheme_; }

    /// The time scheme of momentum, which must be that of this balance.
    tmp<fv::ddtScheme<vector>> momentumScheme() const;

    /// Takes the latest phi as the prediction, and sets rho to the density that it leads to.
    void predict();

    /// Sets the specific volume of the gas that the present correction of the flux carries.
    /// `weights` are those of the scalars' scheme.
    void findFaceVolume(const surfaceScalarField& weights, surfaceScalarField& volume) const;

    /// Turns the correction of the flux into a Transfer, and sets rho and phi to what that leads
    /// to. On entry, rho is the density of the equation of state. `volume` is the specific volume
    /// on the faces that the pressure equation assumed, and `weights` are those of the scalars'
    /// scheme. The gas in the fixed cells keeps its specific volume, whatever enters them.
    /// The Transfer lasts as long as the loan.
    void correct(const surfaceScalarField& volume, const surfaceScalarField& weights,
                 const labelUList& fixedCells, FieldLoan& loan);

    /// Keeps what the next step needs, once the thermo is up to date.
    void finishStep();

    const scalarField& rDeltaT() const { return rDeltaT_; }
    scalar weightOfPhi() const { return weightOfPhi_; }

    /// The share of the way to the equation of state that rho goes in a local time step.
    scalar densityRelaxation() const;

    const surfaceScalarField& predictedFlux() const { return predictedFlux_; }
    tmp<surfaceScalarField> meanFlux(const surfaceScalarField& phi) const;
    fused::MeanFlux faceFluxes() const {
        return {weightOfPhi_, previousFlux_ ? *previousFlux_ : predictedFlux_, predictedFlux_};
    }
    const Transfer& transfer() const { return transfer_; }

    const scalarField& oldDensity() const { return fields_.rho.oldTime(); }
    const scalarField& predictedDensity() const { return predictedDensity_; }

private:
    scalar transferCourantNumber(const surfaceScalarField& volume, const labelUList& fixedCells);
    void resizeTransfer(label parts, FieldLoan& loan);
    void setSpecificVolume(scalar progress, const labelUList& fixedCells);

    Fields& fields_;
    Sources& sources_;
    std::unique_ptr<surfaceScalarField> previousFlux_; ///< m⁰

    /// ρ/ρ(p, T, Y) - 1 at the end of a step, which the next step removes.
    volScalarField densityError_;

    bool replacesScheme_ = false;
    scalarField rDeltaT_;
    scalar weightOfPhi_ = 1; ///< w
    surfaceScalarField predictedFlux_;
    scalarField predictedDensity_;
    Transfer transfer_;

    // On loan, in correct(). The first two also serve the other stages.
    scalarField outflow_;
    scalarField density_;
    scalarField emptied_; ///< the share of each cell's volume that the correction takes out
    fused::WorkField<scalar> specificVolume_;
};

} // namespace Foam::ignisFoam::pimple
