// SPDX-License-Identifier: GPL-3.0-or-later
// The cell-local formulas of a pressure-based step.
#pragma once

#include "core/simd/Pair.hpp"

#include <algorithm>

namespace ignis::lowMach {

/// How much more room a cell's gas needs than the cell has, as a share of its volume, taken as
/// linear in the pressure.
struct Expansion {
    double excess;          ///< at the present pressure
    double compressibility; ///< its fall with pressure, 1/Pa
};

/// For a gas whose enthalpy is carried. That has received the rise of pressure that was predicted,
/// and has yet to receive the rest, which heats the gas as an isentropic compression does.
inline Expansion withEnthalpy(const Expansion& isothermal, double gamma, double unpredictedRise) {
    const double isentropic = isothermal.compressibility / gamma;
    return {isothermal.excess + (isothermal.compressibility - isentropic) * unpredictedRise,
            isentropic};
}

/// For a gas whose internal energy is carried. What leaves does work, and so cools what stays.
inline Expansion withInternalEnergy(const Expansion& isothermal, double gamma) {
    return {isothermal.excess / gamma, isothermal.compressibility / gamma};
}

/// The owner's weight in the value that a correction of a face's flux carries. It is the scheme's
/// where the correction is small beside the flux, which keeps the order in time; halfway to upwind
/// where it is half the flux; and upwind where it is large, which keeps the bounds.
/// Without any flux neither side is upwind, and the scheme's weight gives way to `stillWeight`,
/// which must not depend on which side is the owner.
/// `Real` is double, or Pair for two faces.
template <class Real>
Real correctionWeightOf(Real schemeWeight, Real correction, Real flux, Real stillWeight = 0.5) {
    constexpr double tiny = 1e-300;
    const Real squared = correction * correction;
    const Real upwindShare = squared / (squared + (0.5 * flux) * (0.5 * flux) + tiny);
    const Real ofFlux = schemeWeight + unitStep(-(flux * flux)) * (stillWeight - schemeWeight);
    return ofFlux + upwindShare * (unitStep(correction) - ofFlux);
}

/// The specific volume that this correction carries. Still gas takes that of the mean density.
template <class Real>
Real carriedVolume(Real schemeWeight, Real correction, Real flux, Real ownDensity,
                   Real densityBeyond) {
    const Real weight = correctionWeightOf(schemeWeight, correction, flux,
                                           ownDensity / (ownDensity + densityBeyond));
    return (ownDensity + weight * (densityBeyond - ownDensity)) / (ownDensity * densityBeyond);
}

/// The share of its temperature that a cell may give to its motion in one step. Light gas beside a
/// strong jump of pressure gains more kinetic energy than it holds heat, before the work that pays
/// for it has arrived.
constexpr double maxMechanicalCooling = 0.25;

/// Returns the part of a mechanical power, and of what earlier steps have left owing, that a cell
/// takes now. It loses no more than `largestDrain`, and owes the rest. Powers are per unit volume.
inline double payablePower(double power, double largestDrain, double rDeltaT, double& owedEnergy) {
    const double due = power - owedEnergy * rDeltaT;
    const double paid = std::max(due, -largestDrain);
    owedEnergy = (paid - due) / rDeltaT;
    return paid;
}

} // namespace ignis::lowMach
