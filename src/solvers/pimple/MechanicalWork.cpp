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

/// The e of an incompressible gas is h - p/ρ. This power keeps h as it is when p changes.
void MechanicalWork::addPressureShift() {
    if (fields_.carriesInternalEnergy && !fields_.heatedByCompression) {
        const volScalarField& p = fields_.thermo.p();
        predicted_ += (p.oldTime().primitiveField() - p.primitiveField()) * continuity_.rDeltaT();
    }
}

void MechanicalWork::predict() {
    const tmp<scalarField> heatCapacity = fields_.gas.heatCapacity();
    const scalarField& cp = heatCapacity();
    const scalarField& psi = fields_.thermo.psi();
    const bool expands = !fields_.thermo.incompressible();
    const scalarField& T = fields_.thermo.T();
    const scalarField& rho = continuity_.oldDensity();
    const scalarField& rDeltaT = continuity_.rDeltaT();
    largestDrain_.resize(T.size());
    predicted_.resize(T.size());
    forAll(T, cell) {
        const scalar heat = cp[cell] * T[cell] - (expands ? 1 / psi[cell] : 0); // cv T
        largestDrain_[cell] =
            ignis::lowMach::maxMechanicalCooling * heat * rho[cell] * rDeltaT[cell];
        predicted_[cell] = max(fields_.mechanicalPower[cell], -largestDrain_[cell]);
    }
    addPressureShift();
}

const scalarField& MechanicalWork::settle() {
    const scalarField& rDeltaT = continuity_.rDeltaT();
    forAll(predicted_, cell) {
        predicted_[cell] =
            ignis::lowMach::payablePower(fields_.mechanicalPower[cell], largestDrain_[cell],
                                         rDeltaT[cell], owedEnergy_[cell]) -
            predicted_[cell];
    }
    addPressureShift();
    owedEnergy_.writeOpt() =
        gMax(owedEnergy_.field()) > 0 ? IOobject::AUTO_WRITE : IOobject::NO_WRITE;
    return predicted_;
}

} // namespace Foam::ignisFoam::pimple
