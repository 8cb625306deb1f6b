// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/MechanicalWork.hpp"

#include "core/numerics/LowMach.hpp"
#include "foam/support/RestartField.hpp"

namespace Foam::ignisFoam::pimple {

MechanicalWork::MechanicalWork(const Fields& fields, const Continuity& continuity)
    : fields_(fields), continuity_(continuity),
      owedEnergy_(IOobject("owedEnergy", fields.mesh.time().timeName(), fields.mesh), fields.mesh,
                  dimensionedScalar(dimEnergy / dimVolume, Zero)) {
    keepAcrossRestarts(owedEnergy_);
    owedEnergy_.writeOpt() = IOobject::NO_WRITE;
}

void MechanicalWork::predict() {
    largestDrain_ = ignis::lowMach::maxMechanicalCooling * fields_.thermo.Cv()().primitiveField() *
                    fields_.thermo.T().primitiveField() * continuity_.oldDensity() *
                    continuity_.rDeltaT();
    predicted_ = max(fields_.mechanicalPower.primitiveField(), -largestDrain_) + pressureShift();
}

tmp<scalarField> MechanicalWork::settle() {
    tmp<scalarField> rest = pressureShift();
    scalarField& power = rest.ref();
    forAll(power, cell) {
        power[cell] +=
            ignis::lowMach::payablePower(fields_.mechanicalPower[cell], largestDrain_[cell],
                                         continuity_.rDeltaT()[cell], owedEnergy_[cell]);
        power[cell] -= predicted_[cell];
    }
    owedEnergy_.writeOpt() =
        gMax(owedEnergy_.field()) > 0 ? IOobject::AUTO_WRITE : IOobject::NO_WRITE;
    return rest;
}

/// The e of an incompressible gas is h - p/ρ. This keeps h as it is when p changes.
tmp<scalarField> MechanicalWork::pressureShift() const {
    const volScalarField& p = fields_.thermo.p();
    if (!fields_.carriesInternalEnergy || fields_.heatedByCompression) {
        return tmp<scalarField>::New(p.size(), 0.0);
    }
    return (p.oldTime().primitiveField() - p.primitiveField()) * continuity_.rDeltaT();
}

} // namespace Foam::ignisFoam::pimple
