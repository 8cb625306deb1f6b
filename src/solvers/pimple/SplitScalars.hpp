// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/splitting/Splitting.hpp"
#include "solvers/pimple/Residuals.hpp"

namespace Foam::ignisFoam::pimple {

/// The scalars as the system that a splitting advances.
///
/// The last two stages of `balanced` are made as one. If r is the mean rate of reaction under the
/// frozen transport c, then φⁿ + h (r + c) followed by an implicit step of T - c over h/2 is the
/// trapezoidal rule for T with the source r, which can be written in conservative form.
class SplitScalars : private ignis::SplitSystem {
public:
    SplitScalars(Fields& fields, ScalarTransport& transport, const Continuity& continuity,
                 const pimpleControl& pimple);

    /// Advances from the old time under the predicted flux.
    void advance();

private:
    void freezeTransport() override;
    void measureReaction(double h) override;
    void react(double h, bool withFrozenTransport) override;
    void transport(const ignis::TransportStage& stage) override;

    void followSettings();
    void keepOrRestoreOldState();
    void findRates(ignis::Constraint constraint, const scalarField* pressure,
                   const FrozenTransport* frozen);
    void reactAlone();
    const scalarField& midStepPressure(FieldLoan& loan);

    Fields& fields_;
    Thermochemistry& gas_;
    ScalarTransport& transport_;
    const Continuity& continuity_;
    const pimpleControl& pimple_;
    Residuals residuals_;

    ignis::Splitting splitting_ = ignis::Splitting::sequential;
    std::string settings_; ///< those from which the splitting was chosen

    /// The density that turns the rates into changes of the scalars.
    scalarField reactionDensity_;
    scalarField pressure_; ///< of the reactors

    /// The heat release that transport carried away in the latest step, W/m³.
    volScalarField::Internal balancedHeat_;

    /// Only with outer correctors: the scalars at the old time.
    PtrList<volScalarField> oldState_;
};

} // namespace Foam::ignisFoam::pimple
