// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/SplitScalars.hpp"

#include "foam/support/RestartField.hpp"
#include "solvers/common/SplittingKeyword.hpp"
#include "solvers/pimple/FrozenInflow.hpp"

namespace Foam::ignisFoam::pimple {

SplitScalars::SplitScalars(Fields& fields, ScalarTransport& transport, const Continuity& continuity,
                           const pimpleControl& pimple)
    : fields_(fields), gas_(fields.gas), transport_(transport), continuity_(continuity),
      pimple_(pimple), residuals_(fields, transport, continuity, pimple),
      balancedHeat_(IOobject("balancedHeat", fields.mesh.time().timeName(), fields.mesh),
                    mag(gas_.heatRelease().internalField())) {
    keepAcrossRestarts(balancedHeat_);
    followSettings();
}

/// The user may edit the keyword, or switch the chemistry on, during a run.
void SplitScalars::followSettings() {
    std::string settings = gas_.takesFrozenTransport() ? "with source " : "without source ";
    if (const auto* chemistry = fields_.mesh.findObject<IOdictionary>("chemistryProperties")) {
        settings += chemistry->getOrDefault<word>("splitting", word::null);
    }
    if (settings != settings_) {
        settings_ = settings;
        splitting_ =
            readSplitting(fields_.mesh, ignis::Splitting::balanced, gas_.takesFrozenTransport());
    }
    const bool balanced = gas_.reacts() && splitting_ == ignis::Splitting::balanced;
    balancedHeat_.writeOpt() = balanced ? IOobject::AUTO_WRITE : IOobject::NO_WRITE;
}

void SplitScalars::advance() {
    if (pimple_.firstIter()) {
        followSettings();
    }
    residuals_.beginCorrector();
    keepOrRestoreOldState();
    FieldLoan loan(fields_.arena);
    transport_.beginStep(loan);
    ignis::advance(*this, splitting_, fields_.mesh.time().deltaTValue());
    residuals_.record();
}

void SplitScalars::keepOrRestoreOldState() {
    if (!pimple_.firstIter()) {
        forAll(oldState_, k) {
            gas_.field(k) == oldState_[k];
        }
        gas_.updateState();
        return;
    }
    oldState_.resize(pimple_.finalIter() ? 0 : gas_.size());
    forAll(oldState_, k) {
        const volScalarField& q = gas_.field(k);
        oldState_.set(k, new volScalarField(IOobject(q.name(), q.instance(), q.db(),
                                                     IOobject::NO_READ, IOobject::NO_WRITE, false),
                                            q.mesh(), q.dimensions()));
        oldState_[k] == q;
    }
}

const scalarField& SplitScalars::midStepPressure(FieldLoan& loan) {
    const scalarField& p = fields_.thermo.p();
    const scalarField& rDeltaT = continuity_.rDeltaT();
    loan.lend(pressure_, p.size());
    fused::forEachCell(fields_.mesh, [&](label cell) {
        pressure_[cell] = max(p[cell] + 0.5 * fields_.dpdt[cell] / rDeltaT[cell], 0.5 * p[cell]);
    });
    return pressure_;
}

/// Once a step: later outer correctors change the rates by no more than the scheme's error.
void SplitScalars::findRates(ignis::Constraint constraint, const scalarField* pressure,
                             const FrozenTransport* frozen) {
    if (pimple_.firstIter()) {
        if (gas_.reacts()) {
            reactionDensity_ = fields_.thermo.rho()().primitiveField();
        }
        gas_.react({fields_.timeStep.ofCells()(), constraint, pressure, frozen});
    }
}

void SplitScalars::freezeTransport() {
    transport_.evaluate();
}

void SplitScalars::measureReaction(double /*h*/) {
    findRates(ignis::Constraint::pressure, nullptr, nullptr);
}

void SplitScalars::react(double h, bool withFrozenTransport) {
    if (!gas_.reacts()) {
        measureReaction(h);
    } else if (!withFrozenTransport) {
        reactAlone();
    } else if (pimple_.firstIter()) {
        // The scalars stay: transport() takes the rates as its source.
        FieldLoan loan(fields_.arena);
        const FrozenInflow frozen(fields_, transport_, continuity_, balancedHeat_, loan);
        findRates(ignis::Constraint::pressure, &midStepPressure(loan), &frozen);
        frozen.findBalancedHeat(balancedHeat_.field());
    }
}

void SplitScalars::reactAlone() {
    // The work of expansion is part of the transport of e, so the reactor must do none.
    if (fields_.carriesInternalEnergy && !fields_.thermo.incompressible() &&
        gas_.takesConstantVolume()) {
        const scalarField pressure(0.5 *
                                   (continuity_.oldDensity() + continuity_.predictedDensity()) /
                                   fields_.thermo.psi().primitiveField());
        findRates(ignis::Constraint::volume, &pressure, nullptr);
    } else {
        FieldLoan loan(fields_.arena);
        findRates(ignis::Constraint::pressure, &midStepPressure(loan), nullptr);
    }

    const scalarField stepOverDensity(1 / (continuity_.rDeltaT() * reactionDensity_));
    for (const label k : fields_.solved) {
        gas_.field(k).primitiveFieldRef() += stepOverDensity * gas_.production(k);
    }
    transport_.updateState();
}

void SplitScalars::transport(const ignis::TransportStage& stage) {
    using Source = ignis::TransportStage::Source;
    ScalarTransport::Interval interval;
    interval.secondOrder =
        !fields_.timeStep.local() &&
        (splitting_ != ignis::Splitting::sequential || continuity_.secondOrder());
    if (stage.source == Source::none) {
        const scalar share = stage.duration / fields_.mesh.time().deltaTValue();
        interval.begin = stage.endsStep ? 1 - share : 0;
        interval.end = interval.begin + share;
    } else if (gas_.reacts()) {
        interval.reactionDensity = &reactionDensity_;
    }
    if (stage.source != Source::minusFrozenTransport) {
        transport_.evaluate(splitting_ == ignis::Splitting::sequential && !interval.secondOrder);
    }
    transport_.advance(interval);
}

} // namespace Foam::ignisFoam::pimple
