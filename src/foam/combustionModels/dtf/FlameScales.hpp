// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fluidThermo.H"

#include <memory>

namespace Foam::ignisFoam {

class ComputedFlames;

/// The laminar flame of each cell. Where the speed is 0 the mixture does not burn.
struct LaminarFlames {
    scalarField speed;     ///< m/s
    scalarField thickness; ///< m
};

/// The source of the laminar flame's speed and thickness that `FlameSpeed` selects.
class FlameScales {
public:
    FlameScales(const fluidThermo& thermo, const dictionary& coeffs);
    ~FlameScales();

    /// The constants, or the computed flames at the cells' equivalence ratios.
    LaminarFlames given();

    /// True for `FlameSpeed true`.
    bool estimates() const { return estimates_; }

    /// Replaces the scales by an estimate from the cells in which the sensor is within its limits,
    /// if there are any. Every rank must call it.
    void estimate(const scalarField& sensor, const scalarField& heatRelease,
                  LaminarFlames& flames) const;

private:
    const fluidThermo& thermo_;
    bool estimates_ = false;
    scalar speed_ = 0;
    scalar thickness_ = 0;
    scalar lowerLimit_;
    scalar upperLimit_;
    std::unique_ptr<ComputedFlames> computed_;
};

} // namespace Foam::ignisFoam
