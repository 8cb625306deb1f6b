// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/dtf/FlameScales.hpp"

#include "foam/combustionModels/dtf/ComputedFlames.hpp"
#include "foam/support/Input.hpp"

namespace Foam::ignisFoam {

FlameScales::FlameScales(const fluidThermo& thermo, const dictionary& coeffs)
    : thermo_(thermo), lowerLimit_(readNumber(coeffs, "lowerLimit", {0, 1, true}, 0.9999)),
      upperLimit_(readNumber(coeffs, "upperLimit", Range::between(lowerLimit_, 1), 1.0)) {
    const wordList choices{"computed", "false", "true", "off", "on", "no", "yes"};
    if (readChoice(coeffs, "FlameSpeed", choices, "false") == "computed") {
        computed_ = std::make_unique<ComputedFlames>(thermo, coeffs);
        return;
    }
    estimates_ = coeffs.lookupOrDefault("FlameSpeed", false);
    if (!coeffs.found("SL") || !coeffs.found("deltaL")) {
        FatalIOErrorInFunction(coeffs)
            << "DTF needs the laminar flame's speed SL and thickness deltaL. Give both, or set "
            << "'FlameSpeed computed'." << exit(FatalIOError);
    }
    speed_ = readNumber(coeffs, "SL", Range::positive());
    thickness_ = readNumber(coeffs, "deltaL", Range::positive());
}

FlameScales::~FlameScales() = default;

LaminarFlames FlameScales::given() {
    const label cells = thermo_.T().size();
    LaminarFlames flames{scalarField(cells, speed_), scalarField(cells, thickness_)};
    if (computed_) {
        computed_->lookUp(flames.speed, flames.thickness);
    }
    return flames;
}

void FlameScales::estimate(const scalarField& sensor, const scalarField& heatRelease,
                           LaminarFlames& flames) const {
    // A smaller range of temperature, K, holds no flame.
    constexpr scalar leastRise = 100;
    const scalarField& T = thermo_.T();
    const scalar fresh = gMin(T);
    const scalar rise = gMax(T) - fresh;
    const tmp<volScalarField> rho = thermo_.rho();
    const tmp<volScalarField> cp = thermo_.Cp();
    const scalarField& volume = thermo_.T().mesh().V();

    // The rate, in 1/s, is the heat release over the heat that takes the fresh gas to the burnt.
    vector sums = Zero;
    forAll(sensor, cell) {
        if (sensor[cell] >= lowerLimit_ && sensor[cell] <= upperLimit_ && rise > leastRise) {
            const scalar freshDensity = rho()[cell] * T[cell] / fresh;
            sums += volume[cell] * vector(1, thermo_.alpha()[cell] / rho()[cell],
                                          heatRelease[cell] / (freshDensity * cp()[cell] * rise));
        }
    }
    reduce(sums, sumOp<vector>());
    if (sums.y() > 0 && sums.z() > 0) {
        const scalar diffusivity = sums.y() / sums.x();
        const scalar speed = std::sqrt(diffusivity * sums.z() / sums.x());
        flames.speed = speed;
        flames.thickness = diffusivity / speed;
        Info << "DTF: estimated SL " << speed << " m/s, deltaL " << diffusivity / speed << " m"
             << endl;
    }
}

} // namespace Foam::ignisFoam
