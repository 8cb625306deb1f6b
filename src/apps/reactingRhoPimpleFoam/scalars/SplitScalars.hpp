// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Continuity.hpp"
#include "apps/reactingRhoPimpleFoam/scalars/Residuals.hpp"
#include "apps/reactingRhoPimpleFoam/scalars/ScalarTransport.hpp"
#include "core/reactors/splitting/Splitting.hpp"
#include "foam/chemistry/ReactionRates.hpp"
#include "foam/chemistry/ReactionStep.hpp"

namespace Foam::ignisFoam {

/// Species and energy as the system that a splitting advances.
///
/// The last two stages of `balanced` are made as one. If r is the mean rate of reaction under the
/// frozen transport c, then φⁿ + h (r + c) followed by an implicit step of T - c over h/2 is the
/// trapezoidal rule for T with the source r, which can be written in conservative form.
class SplitScalars : private ignis::SplitSystem {
public:
    SplitScalars(Fields& fields, const Continuity& continuity, Convection& convection,
                 const pimpleControl& pimple);

    /// Brings the boundary values into line with the fields that were read.
    void start() { transport_.updateState(); }

    /// Advances from the old time under the predicted flux.
    void advance();

    /// Adds what the correction of the flux carries, and finishes the step.
    void finishStep() { transport_.finishStep(rates_.active()); }

    const HeldCells& heldCells() const { return transport_.heldCells(); }

    /// Null before the first step.
    const ReactionRates* rates() const { return reactionDensity_ ? &rates_ : nullptr; }

private:
    void freezeTransport() override;
    void measureReaction(double h) override;
    void react(double h, bool withFrozenTransport) override;
    void transport(const ignis::TransportStage& stage) override;

    void followSettings();
    void keepOrRestoreOldState();
    void correctCombustion();
    void correctCombustionUnderFrozenTransport();
    tmp<scalarField> midStepPressure() const;
    tmp<scalarField> trustedShare();

    /// Of a species, or of the energy.
    const scalarField& production(label scalar) const;

    Fields& fields_;
    const Continuity& continuity_;
    const pimpleControl& pimple_;
    ScalarTransport transport_;
    Residuals residuals_;
    ReactionStep request_;
    ReactionRates rates_;
    std::vector<double> formationEnthalpies_;

    ignis::Splitting splitting_ = ignis::Splitting::sequential;
    std::string settings_; ///< those from which the splitting was chosen

    /// The density that turns the rates into changes of mass fraction.
    std::unique_ptr<scalarField> reactionDensity_;

    /// The heat release that transport carried away in the latest step, W/m³.
    volScalarField::Internal balancedHeat_;

    /// Only with outer correctors: the scalars at the old time.
    PtrList<volScalarField> oldState_;
};

} // namespace Foam::ignisFoam
