// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/FrozenInflow.hpp"

#include "core/splitting/TrustedShare.hpp"

namespace Foam::ignisFoam::pimple {

FrozenInflow::FrozenInflow(const Fields& fields, const ScalarTransport& transport,
                           const Continuity& continuity, const scalarField& balancedHeat)
    : fields_(fields), continuity_(continuity),
      perMass_(1 / (continuity.oldDensity() * fields.mesh.V().field())),
      dilution_((continuity.predictedDensity() / continuity.oldDensity() - 1) *
                continuity.rDeltaT()) {
    for (label k = 0; k < fields.gas.size(); ++k) {
        inflows_.push_back(transport.inflow(k).cdata());
        values_.push_back(fields.gas.field(k).cdata());
    }
    const scalarField share(trustedShare(balancedHeat));
    perMass_ *= share;
    dilution_ *= share;
    if (fields.carriesInternalEnergy) {
        flowWorkRate_ = -dilution_ * fields.flowWork()().primitiveField();
        if (fields.heatedByCompression) {
            flowWorkRate_ += share * fields.dpdt.primitiveField() / continuity.oldDensity();
        }
    }
}

tmp<scalarField> FrozenInflow::trustedShare(const scalarField& balancedHeat) const {
    using ignis::TrustedShare;
    const scalarField& rDeltaT = continuity_.rDeltaT();
    const scalarField heat(balancedHeat / continuity_.oldDensity());
    std::vector<TrustedShare> shares(heat.size());
    scalarField limit(heat.size());
    forAll(limit, cell) {
        limit[cell] = TrustedShare::scalarLimit(rDeltaT[cell], heat[cell]);
    }
    for (const label k : fields_.solved) {
        scalar size = fields_.gas.scalars()[k].typicalSize;
        if (k == fields_.gas.energy()) { // the last
            size = 1;
            const scalarField& T = fields_.thermo.T();
            const tmp<volScalarField> cp = fields_.thermo.Cp();
            forAll(limit, cell) {
                limit[cell] =
                    TrustedShare::energyLimit(rDeltaT[cell], T[cell], cp()[cell], heat[cell]);
            }
        }
        forAll(limit, cell) {
            shares[cell].admit(rate(k, cell), size * limit[cell]);
        }
    }
    auto result = tmp<scalarField>::New(heat.size());
    std::transform(shares.begin(), shares.end(), result.ref().begin(),
                   [](const TrustedShare& share) { return share.value(); });
    return result;
}

void FrozenInflow::rates(label cell, double* rates) const {
    std::fill_n(rates, inflows_.size(), 0.0);
    for (const label k : fields_.solved) {
        rates[k] = rate(k, cell);
    }
    if (fields_.carriesInternalEnergy) {
        rates[fields_.gas.energy()] += flowWorkRate_[cell];
    }
}

tmp<scalarField> FrozenInflow::balancedHeat() const {
    tmp<scalarField> result = mag(fields_.gas.heatRelease().primitiveField());
    if (fields_.carriesEnergy) {
        const scalarField& rho = continuity_.oldDensity();
        const label energy = fields_.gas.energy();
        scalarField& heat = result.ref();
        forAll(heat, cell) {
            heat[cell] = min(heat[cell], mag(rho[cell] * rate(energy, cell)));
        }
    }
    return result;
}

} // namespace Foam::ignisFoam::pimple
