// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoPimpleFoam/scalars/SplitScalars.hpp"

#include "foam/splitting/SplittingKeyword.hpp"
#include "foam/support/RestartField.hpp"
#include "foam/thermo/CaseMechanism.hpp"

namespace Foam::ignisFoam {

namespace {

/// What frozen transport alone may do to a reactor in one step: to T, as a share of it, and to a
/// mass fraction. A step that resolves the flow in time stays well below both.
constexpr scalar maxFrozenChangeOfT = 0.3;
constexpr scalar maxFrozenChangeOfY = 0.2;

/// J for each kg of a species that burning converts. Oxygen gives over ten times as much.
constexpr scalar leastHeatOfReaction = 1e6;

} // namespace

SplitScalars::SplitScalars(Fields& fields, const Continuity& continuity, Convection& convection,
                           const pimpleControl& pimple)
    : fields_(fields), continuity_(continuity), pimple_(pimple),
      transport_(fields, continuity, convection, pimple),
      residuals_(transport_, continuity, pimple), request_(fields.mesh),
      rates_(*fields.combustion, fields.thermo),
      formationEnthalpies_(formationEnthalpies(fields.thermo)),
      balancedHeat_(IOobject("balancedHeat", fields.mesh.time().timeName(), fields.mesh),
                    mag(fields.Qdot.internalField())) {
    keepAcrossRestarts(balancedHeat_);
    followSettings();
}

/// The user may edit the keyword, or switch the chemistry on, during a run.
void SplitScalars::followSettings() {
    std::string settings = rates_.takesSource() ? "with source " : "without source ";
    if (const auto* chemistry = fields_.mesh.findObject<IOdictionary>("chemistryProperties")) {
        settings += chemistry->getOrDefault<word>("splitting", word::null);
    }
    if (settings != settings_) {
        settings_ = settings;
        splitting_ = readSplitting(fields_.mesh, ignis::Splitting::balanced, rates_.takesSource());
    }
    const bool balanced = rates_.active() && splitting_ == ignis::Splitting::balanced;
    balancedHeat_.writeOpt() = balanced ? IOobject::AUTO_WRITE : IOobject::NO_WRITE;
}

void SplitScalars::advance() {
    if (pimple_.firstIter()) {
        followSettings();
    }
    residuals_.beginCorrector();
    keepOrRestoreOldState();
    transport_.beginStep();
    ignis::advance(*this, splitting_, fields_.mesh.time().deltaTValue());
    residuals_.record();
}

void SplitScalars::keepOrRestoreOldState() {
    if (!pimple_.firstIter()) {
        forAll(oldState_, k) {
            transport_.field(k) == oldState_[k];
        }
        fields_.thermo.correct();
        return;
    }
    oldState_.resize(pimple_.finalIter() ? 0 : transport_.size());
    forAll(oldState_, k) {
        const volScalarField& q = transport_.field(k);
        oldState_.set(k, new volScalarField(IOobject(q.name(), q.instance(), q.db(),
                                                     IOobject::NO_READ, IOobject::NO_WRITE, false),
                                            q.mesh(), q.dimensions()));
        oldState_[k] == q;
    }
}

const scalarField& SplitScalars::production(label scalar) const {
    return scalar == transport_.energy() ? fields_.Qdot.primitiveField() : rates_[scalar];
}

tmp<scalarField> SplitScalars::midStepPressure() const {
    const scalarField& p = fields_.thermo.p();
    return max(p + 0.5 * fields_.dpdt.primitiveField() / continuity_.rDeltaT(), 0.5 * p);
}

/// Once a step: later outer correctors change the rates by no more than the scheme's error.
void SplitScalars::correctCombustion() {
    if (pimple_.firstIter()) {
        reactionDensity_ = std::make_unique<scalarField>(fields_.thermo.rho()().primitiveField());
        rates_.correct();
        fields_.Qdot = fields_.combustion->Qdot();
    }
    request_.source.clear();
    request_.pressure = nullptr;
    request_.constraint = ignis::Constraint::pressure;
}

/// At a sharp edge, transport that is frozen for a long step would take a reactor to negative
/// temperatures. This is the share of it that stays within reason, given the gains as rates of
/// change. What reaction was making up for is not counted, so a steady flame keeps all of it.
tmp<scalarField> SplitScalars::trustedShare() {
    const scalarField& rDeltaT = continuity_.rDeltaT();
    const scalarField balanced(balancedHeat_.field() / continuity_.oldDensity());
    const scalarField speciesLimit(maxFrozenChangeOfY * rDeltaT + balanced / leastHeatOfReaction);
    const scalarField energyLimit(maxFrozenChangeOfT * rDeltaT *
                                      fields_.thermo.T().primitiveField() *
                                      fields_.thermo.Cp()().primitiveField() +
                                  balanced);
    scalarField excess(rDeltaT.size(), 1.0);
    for (const label k : transport_.solved()) {
        const scalarField& rate = transport_.gain(k);
        const scalarField& limit = k == transport_.energy() ? energyLimit : speciesLimit;
        forAll(rate, cell) {
            if (mag(rate[cell]) > excess[cell] * limit[cell]) {
                excess[cell] = mag(rate[cell]) / limit[cell];
            }
        }
    }
    return 1 / excess;
}

void SplitScalars::correctCombustionUnderFrozenTransport() {
    const label energy = transport_.energy();
    const scalarField& density = continuity_.oldDensity();
    const scalarField mass(density * fields_.mesh.V().field());
    const scalarField growth((continuity_.predictedDensity() / density - 1) *
                             continuity_.rDeltaT());

    // The gains are lent to the chemistry as rates of change, which spares a copy of them all.
    for (const label k : transport_.solved()) {
        scalarField& rate = transport_.gain(k);
        const scalarField& q = transport_.field(k);
        forAll(rate, cell) {
            rate[cell] = rate[cell] / mass[cell] - growth[cell] * q[cell];
        }
    }
    const scalarField share(trustedShare());
    scalarField inertRate(mass.size(), 0.0);
    scalarField enthalpyRate(mass.size(), 0.0);
    const scalar inertEnthalpy = formationEnthalpies_[transport_.inert()];
    request_.source.assign(transport_.size(), &inertRate);
    for (const label k : transport_.solved()) {
        scalarField& rate = transport_.gain(k);
        const scalar enthalpy = k == energy ? 1 : formationEnthalpies_[k] - inertEnthalpy;
        const scalar displaced = k == energy ? 0 : 1;
        forAll(rate, cell) {
            rate[cell] *= share[cell];
            inertRate[cell] -= displaced * rate[cell];
            enthalpyRate[cell] += enthalpy * rate[cell];
        }
        request_.source[k] = k == energy ? &enthalpyRate : &rate;
    }
    if (!fields_.solvesEnthalpy) {
        // h = e + p/ρ
        enthalpyRate -= share * growth * fields_.flowWork()().primitiveField();
        if (fields_.heatedByCompression) {
            enthalpyRate += share * fields_.dpdt.primitiveField() / density;
        }
    }
    const scalarField pressure(midStepPressure());
    request_.pressure = &pressure;
    correctCombustion();
    balancedHeat_.field() =
        min(mag(fields_.Qdot.primitiveField()), mag(density * transport_.gain(energy)));

    const scalarField restoring(mass / share);
    const scalarField massGain(mass * growth);
    for (const label k : transport_.solved()) {
        scalarField& gain = transport_.gain(k);
        const scalarField& q = transport_.field(k);
        forAll(gain, cell) {
            gain[cell] = restoring[cell] * gain[cell] + massGain[cell] * q[cell];
        }
    }
}

void SplitScalars::freezeTransport() {
    transport_.evaluate();
}

void SplitScalars::measureReaction(double) {
    correctCombustion();
}

void SplitScalars::react(double, bool withFrozenTransport) {
    if (!rates_.active() || (withFrozenTransport && !pimple_.firstIter())) {
        correctCombustion();
    } else if (withFrozenTransport) {
        correctCombustionUnderFrozenTransport();
    } else {
        scalarField pressure(midStepPressure());
        if (!fields_.solvesEnthalpy && !fields_.thermo.incompressible() &&
            !rates_.hasOwnReactors()) {
            // The work of expansion is part of the transport of e, so the reactor must do none.
            request_.constraint = ignis::Constraint::volume;
            pressure = 0.5 * (continuity_.oldDensity() + continuity_.predictedDensity()) /
                       fields_.thermo.psi().primitiveField();
        }
        request_.pressure = &pressure;
        correctCombustion();

        const scalarField duration(1 / (continuity_.rDeltaT() * *reactionDensity_));
        for (const label k : transport_.solved()) {
            transport_.field(k).primitiveFieldRef() += duration * production(k);
        }
        transport_.updateState();
    }
}

void SplitScalars::transport(const ignis::TransportStage& stage) {
    using Source = ignis::TransportStage::Source;
    ScalarTransport::Interval interval;
    interval.secondOrder =
        !fields_.localTimeStepping &&
        (splitting_ != ignis::Splitting::sequential || continuity_.secondOrder());
    if (stage.source == Source::none) {
        const scalar share = stage.duration / fields_.mesh.time().deltaTValue();
        interval.begin = stage.endsStep ? 1 - share : 0;
        interval.end = interval.begin + share;
    } else if (rates_.active()) {
        interval.reactionDensity = reactionDensity_.get();
        for (label k = 0; k < transport_.size(); ++k) {
            interval.production.push_back(&production(k));
        }
    }
    if (stage.source != Source::minusFrozenTransport) {
        transport_.evaluate(splitting_ == ignis::Splitting::sequential && !interval.secondOrder);
    }
    transport_.advance(interval);
}

} // namespace Foam::ignisFoam
