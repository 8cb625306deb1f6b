// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/dtf/FlameSensor.hpp"

#include "core/flames/FuelMixture.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/GasPressure.hpp"

namespace Foam::ignisFoam {

FlameSensor::FlameSensor(const fluidThermo& thermo, const dictionary& coeffs, scalar cellsInFlame,
                         scalar maxFactor)
    : thermo_(thermo), cellsInFlame_(cellsInFlame), maxFactor_(maxFactor),
      kind_(readChoice(coeffs, "flameSensor", {"none", "tanh", "front"}, "tanh")) {
    const dictionary block = coeffs.subOrEmptyDict("tanhCoeffs");
    checkKeywords(block, {"beta", "n_filters"});
    sensitivity_ = readNumber(block, "beta", Range::positive(), 10.0);
    passes_ = readNumber(block, "n_filters", Range::between(0, CellStencil::maxPasses), label(-1));
    if (readChoice(coeffs, "flameIndex", {"none", "Takeno"}, "none") == "Takeno") {
        demands_ = guarded(coeffs, [&] { return ignis::oxygenDemands(*caseMechanism(thermo)); });
    }
}

std::string FlameSensor::description() const {
    return std::string(kind_) + (demands_.empty() ? "" : " with Takeno's index");
}

label FlameSensor::smoothingPasses(const CellStencil& stencil, const LaminarFlames& flames) const {
    if (passes_ >= 0) {
        return passes_;
    }
    scalar across = 0;
    forAll(flames.speed, cell) {
        across = max(across, maxFactor_ * flames.thickness[cell] / stencil.size()[cell]);
    }
    across = min(returnReduce(across, maxOp<scalar>()), cellsInFlame_);
    // A pass adds 1/(2 dimensions) cells² to the variance in each direction. A deviation of half
    // the flame's thickness carries the sensor from the reaction zone over the preheat zone.
    return label(
        min(std::ceil(0.5 * stencil.dimensions() * sqr(across)), scalar(CellStencil::maxPasses)));
}

scalarField FlameSensor::nearHeatRelease(const CellStencil& stencil, const scalarField& heatRelease,
                                         const LaminarFlames& flames) const {
    // A flame's peak heat release is some ten times p S_L/δ_L. Against that scale, the first
    // fraction is the least that may stand for the peak, and the second is no burning at all.
    constexpr scalar weakestPeak = 0.1;
    constexpr scalar noBurning = 1e-4;
    scalarField sensor = stencil.smoothed(heatRelease, smoothingPasses(stencil, flames));
    const scalar peak = gMax(sensor);
    const scalarField p(gasPressure(thermo_));
    forAll(sensor, cell) {
        const scalar scale =
            flames.speed[cell] > 0 ? p[cell] * flames.speed[cell] / flames.thickness[cell] : 0;
        const scalar burning = sensor[cell] - noBurning * scale;
        sensor[cell] = scale > 0 && burning > 0
                           ? std::tanh(sensitivity_ * burning / max(peak, weakestPeak * scale))
                           : 0;
    }
    return sensor;
}

scalarField FlameSensor::steepness(const CellStencil& stencil) const {
    // Over N cells, T changes by about its own value in a flame, and by under this share of it in
    // the flame's tails.
    constexpr scalar tail = 0.1;
    const scalarField& T = thermo_.T();
    scalarField result = stencil.differenceProduct(T, T);
    forAll(result, cell) {
        result[cell] = std::tanh(result[cell] * sqr(cellsInFlame_ / (tail * T[cell])));
    }
    return result;
}

scalarField FlameSensor::premixedness(const CellStencil& stencil, const scalarField& heatRelease,
                                      label passes) const {
    // Whatever still needs oxygen counts as fuel, since the fuel itself ends before the flame does.
    scalarField fuel(heatRelease.size(), 0);
    scalarField oxygen(heatRelease.size(), 0);
    const std::vector<const double*> Y = massFractionArrays(caseComposition(thermo_));
    for (std::size_t k = 0; k < Y.size(); ++k) {
        scalarField& sum = demands_[k] > 0 ? fuel : oxygen;
        forAll(sum, cell) {
            sum[cell] += mag(demands_[k]) * Y[k][cell];
        }
    }
    const scalarField premixedHeat(heatRelease * pos(stencil.differenceProduct(fuel, oxygen)));
    const scalarField heat = stencil.smoothed(heatRelease, passes);
    scalarField result = stencil.smoothed(premixedHeat, passes);
    // F may be large, so a flame with a few odd cells must get exactly 0 or 1.
    forAll(result, cell) {
        result[cell] = std::clamp(2 * result[cell] / max(heat[cell], VSMALL) - 0.5, 0.0, 1.0);
    }
    return result;
}

void FlameSensor::narrow(const CellStencil& stencil, const scalarField& heatRelease,
                         const LaminarFlames& flames, scalarField& sensor) const {
    if (kind_ == "none") {
        sensor = 1;
    } else if (kind_ == "front") {
        sensor *= steepness(stencil);
    }
    if (!demands_.empty()) {
        sensor *= premixedness(stencil, heatRelease, smoothingPasses(stencil, flames));
    }
}

} // namespace Foam::ignisFoam
