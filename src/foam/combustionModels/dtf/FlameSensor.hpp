// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/combustionModels/dtf/CellStencil.hpp"
#include "foam/combustionModels/dtf/FlameScales.hpp"

#include <vector>

namespace Foam::ignisFoam {

/// Where DTF thickens: the Ω of `flameSensor` and `flameIndex`. Every rank must call its members.
class FlameSensor {
public:
    FlameSensor(const fluidThermo& thermo, const dictionary& coeffs, scalar cellsInFlame,
                scalar maxFactor);

    std::string description() const;

    /// Whether Ω is 1 in every cell.
    bool isEverywhere() const { return kind_ == "none" && demands_.empty(); }

    /// The sensor `tanh`, from the unscaled heat release of the last step.
    scalarField nearHeatRelease(const CellStencil& stencil, const scalarField& heatRelease,
                                const LaminarFlames& flames) const;

    /// Turns that sensor into the selected one.
    void narrow(const CellStencil& stencil, const scalarField& heatRelease,
                const LaminarFlames& flames, scalarField& sensor) const;

private:
    label smoothingPasses(const CellStencil& stencil, const LaminarFlames& flames) const;

    /// 1 in a front of temperature, and 0 in even gas.
    scalarField steepness(const CellStencil& stencil) const;

    /// 1 near heat that is released where fuel and oxygen fall in the same direction, else 0.
    scalarField premixedness(const CellStencil& stencil, const scalarField& heatRelease,
                             label passes) const;

    const fluidThermo& thermo_;
    scalar cellsInFlame_;
    scalar maxFactor_;
    word kind_;
    scalar sensitivity_ = 1;
    label passes_ = -1;           ///< negative if they follow the flame's thickness
    std::vector<double> demands_; ///< of each species for oxygen; empty without the index
};

} // namespace Foam::ignisFoam
