// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/Compression.hpp"

#include "core/numerics/LowMach.hpp"

namespace Foam::ignisFoam::pimple {

Compression::Compression(Fields& fields, const volScalarField& solved, const Continuity& continuity)
    : fields_(fields), solved_(solved), continuity_(continuity),
      densityAtZeroPressure_(fields.mesh, "densityAtZeroPressure") {}

void Compression::begin(const HeldCells& held, FieldLoan& loan) {
    for (scalarField* values : {&gamma_, &excess_.excessAtZeroPressure, &excess_.compressibility}) {
        loan.lend(*values, solved_.size());
    }
    loan.lend(densityAtZeroPressure_);
    updateIsentropicExponent(held);
    fields_.copyStateDensity(densityAtZeroPressure_);
    if (const scalar share = continuity_.densityRelaxation(); share < 1) {
        const scalarField& old = continuity_.oldDensity();
        scalarField& rho = densityAtZeroPressure_.primitiveFieldRef();
        fused::forEachCell(fields_.mesh, [&, share](label cell) {
            rho[cell] = old[cell] + share * (rho[cell] - old[cell]);
        });
        densityAtZeroPressure_.updatePatches(false);
    }
    fused::assignEverywhere(
        densityAtZeroPressure_, [](scalar rho, scalar psi, scalar p) { return rho - psi * p; },
        densityAtZeroPressure_, fields_.thermo.psi(), fields_.thermo.p());
    followPressure();
}

void Compression::followPressure() {
    fused::assignEverywhere(
        fields_.rho, [](scalar atZero, scalar psi, scalar p) { return atZero + psi * p; },
        densityAtZeroPressure_, fields_.thermo.psi(), fields_.thermo.p());
}

/// cp/cv. OpenFOAM's own is 1 for an incompressiblePerfectGas, although its e is h - p/ρ.
void Compression::updateIsentropicExponent(const HeldCells& held) {
    if (!fields_.carriesEnergy) {
        gamma_ = 1;
        return;
    }
    const fluidThermo& thermo = fields_.thermo;
    const tmp<scalarField> heatCapacity = fields_.gas.heatCapacity();
    const scalarField& cp = heatCapacity();
    const scalarField& T = thermo.T();
    if (thermo.incompressible()) {
        divide(gamma_, cp, (cp - fields_.flowWork()().primitiveField() / T)());
    } else {
        const scalarField& psi = thermo.psi();
        fused::forEachCell(fields_.mesh, [&](label cell) {
            const scalar cpOverR = cp[cell] * psi[cell] * T[cell];
            gamma_[cell] = cpOverR / (cpOverR - 1);
        });
    }
    UIndirectList<scalar>(gamma_, held.fixed) = 1;
    UIndirectList<scalar>(gamma_, held.limited) = 1;
}

const Equations::ExcessVolume& Compression::excessVolume() {
    const scalarField& rho = fields_.rho;
    const scalarField& predicted = continuity_.predictedDensity();
    const scalarField& old = continuity_.oldDensity();
    const scalarField& psi = fields_.thermo.psi();
    const scalarField& p = fields_.thermo.p();
    const scalarField& oldP = fields_.thermo.p().oldTime();
    const scalar step = fields_.mesh.time().deltaTValue();
    using ignis::lowMach::Expansion;
    const auto isothermal = [&](label cell) {
        const scalar volume = 1 / rho[cell];
        return Expansion{(predicted[cell] - rho[cell]) * volume, psi[cell] * volume};
    };
    const auto setAll = [&](auto expansionOf) {
        fused::forEachCell(fields_.mesh, [&](label cell) {
            const Expansion gas = expansionOf(cell);
            excess_.excessAtZeroPressure[cell] = gas.compressibility * solved_[cell] + gas.excess;
            excess_.compressibility[cell] = gas.compressibility;
        });
    };
    if (fields_.timeStep.local()) {
        setAll([&](label cell) {
            const scalar rise = p[cell] - oldP[cell];
            return Expansion{predicted[cell] - old[cell] - psi[cell] * rise, psi[cell]};
        });
    } else if (fields_.carriesInternalEnergy) {
        setAll([&](label cell) {
            return ignis::lowMach::withInternalEnergy(isothermal(cell), gamma_[cell]);
        });
    } else if (fields_.heatedByCompression) {
        setAll([&](label cell) {
            const scalar unpredicted = p[cell] - oldP[cell] - fields_.dpdt[cell] * step;
            return ignis::lowMach::withEnthalpy(isothermal(cell), gamma_[cell], unpredicted);
        });
    } else {
        setAll(isothermal);
    }
    return excess_;
}

/// With no boundary that fixes p, incompressible gas cannot expand as a whole. What remains of that
/// must be round-off, and is shared out so that the equation has a solution. One cell sets its
/// level.
void Compression::closeIncompressibleBalance(fvScalarMatrix& pEqn) const {
    if (!fields_.thermo.incompressible() || !solved_.needReference()) {
        return;
    }
    constexpr scalar largestExpansion = 1e-3;
    const scalarField perStep(fields_.mesh.V().field() * continuity_.rDeltaT());
    const scalar expansion = gSum(pEqn.source()) / gSum(perStep);
    if (mag(expansion) > largestExpansion) {
        FatalIOErrorInFunction(fields_.thermo)
            << "The incompressiblePerfectGas has changed its volume by " << 100 * expansion
            << "%, but no boundary fixes p and lets it out." << nl
            << "Use 'equationOfState perfectGas' in a closed vessel." << exit(FatalIOError);
    }
    pEqn.source() -= expansion * perStep;
    if (Pstream::master() && !pEqn.psi().empty()) {
        pEqn.setReference(0, pEqn.psi()[0]);
    }
}

} // namespace Foam::ignisFoam::pimple
