// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/FrozenInflow.hpp"

#include "core/splitting/TrustedShare.hpp"
#include "core/support/InBlocks.hpp"

#include <array>

namespace Foam::ignisFoam::pimple {

namespace {

constexpr label cellsTrustedTogether = 512;

} // namespace

FrozenInflow::FrozenInflow(const Fields& fields, const ScalarTransport& transport,
                           const Continuity& continuity, const scalarField& balancedHeat,
                           ignis::Arena::Loan& loan)
    : fields_(fields), continuity_(continuity), perMass_(loan.take(balancedHeat.size())),
      dilution_(loan.take(balancedHeat.size())), flowWorkRate_(loan.take(balancedHeat.size())) {
    for (label k = 0; k < fields.gas.size(); ++k) {
        inflows_.push_back(transport.inflow(k).cdata());
        values_.push_back(fields.gas.field(k).cdata());
    }
    const scalarField& old = continuity.oldDensity();
    const scalarField& predicted = continuity.predictedDensity();
    const scalarField& rDeltaT = continuity.rDeltaT();
    const scalarField& volume = fields.mesh.V();
    fused::forEachCell(fields.mesh, [&](label cell) {
        perMass_[cell] = 1 / (old[cell] * volume[cell]);
        dilution_[cell] = (predicted[cell] / old[cell] - 1) * rDeltaT[cell];
    });
    const tmp<scalarField> cp =
        fields.carriesEnergy ? fields.gas.heatCapacity() : tmp<scalarField>(old);
    ignis::inBlocks(old.size(), cellsTrustedTogether, [&](label first, label count) {
        applyTrustedShare(first, count, balancedHeat, cp());
    });
    if (fields.carriesInternalEnergy) {
        const tmp<volScalarField> flowWork = fields.flowWork();
        const scalar heats = fields.heatedByCompression ? 1 : 0;
        forAll(old, cell) {
            flowWorkRate_[cell] = heats * perMass_[cell] * volume[cell] * fields.dpdt[cell] -
                                  dilution_[cell] * flowWork()[cell];
        }
    }
}

void FrozenInflow::applyTrustedShare(label first, label count, const scalarField& balancedHeat,
                                     const scalarField& cp) {
    using ignis::TrustedShare;
    const scalar* const rDeltaT = &continuity_.rDeltaT()[first];
    const scalar* const rho = &continuity_.oldDensity()[first];
    const scalar* const T = &fields_.thermo.T()[first];
    std::array<TrustedShare, cellsTrustedTogether> shares;
    std::array<scalar, cellsTrustedTogether> heat;
    std::array<scalar, cellsTrustedTogether> limit;
    for (label i = 0; i < count; ++i) {
        heat[i] = balancedHeat[first + i] / rho[i];
        limit[i] = TrustedShare::scalarLimit(rDeltaT[i], heat[i]);
    }
    for (const label k : fields_.solved) {
        scalar size = fields_.gas.scalars()[k].typicalSize;
        if (k == fields_.gas.energy()) { // the last
            size = 1;
            for (label i = 0; i < count; ++i) {
                limit[i] = TrustedShare::energyLimit(rDeltaT[i], T[i], cp[first + i], heat[i]);
            }
        }
        for (label i = 0; i < count; ++i) {
            shares[i].admit(rate(k, first + i), size * limit[i]);
        }
    }
    for (label i = 0; i < count; ++i) {
        const scalar share = shares[i].value();
        perMass_[first + i] *= share;
        dilution_[first + i] *= share;
    }
}

void FrozenInflow::rates(label cell, double* rates) const {
    const scalar perMass = perMass_[cell];
    const scalar dilution = dilution_[cell];
    for (std::size_t k = 0; k < inflows_.size(); ++k) {
        rates[k] = perMass * inflows_[k][cell] - dilution * values_[k][cell];
    }
    if (fields_.carriesInternalEnergy) {
        rates[fields_.gas.energy()] += flowWorkRate_[cell];
    }
}

void FrozenInflow::findBalancedHeat(scalarField& heat) const {
    const scalarField& released = fields_.gas.heatRelease();
    const scalarField& rho = continuity_.oldDensity();
    const label energy = fields_.gas.energyIsSensible() ? fields_.gas.energy() : -1;
    forAll(heat, cell) {
        heat[cell] =
            min(mag(released[cell]), energy >= 0 ? mag(rho[cell] * rate(energy, cell)) : VGREAT);
    }
}

} // namespace Foam::ignisFoam::pimple
