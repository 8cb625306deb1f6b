// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/CombustionClosure.hpp"
#include "foam/stock/AddedDiffusion.hpp"
#include "foam/combustionModels/dtf/CellStencil.hpp"
#include "foam/combustionModels/dtf/FlameSensor.hpp"

#include <functional>

namespace Foam::ignisFoam {

/// The dynamically thickened flame (Légier, Poinsot and Veynante 2000). Molecular diffusion is
/// multiplied by E F and reaction by E/F, so the flame is F times as thick and E times as fast.
///
///     combustionModel DTF;
///     DTFCoeffs
///     {
///         FlameSpeed computed;           // or false or true, with SL and deltaL
///         computedCoeffs { fuel { H2 1; } T 300; p 101325; }
///         N                  5;          // cells across the thickened flame
///         Fmax               100;
///         flameSensor        tanh;       // or front, or none
///         flameIndex         none;       // or Takeno, to thicken premixed parts only
///         efficiencyFunction powerLaw;   // or none, colin, constant
///     }
class Dtf : public CombustionClosure {
public:
    explicit Dtf(const Context& context);

    void read(const dictionary& coeffs) override;
    void correct(const scalarField& deltaT) override;
    void idle() override;
    void addToSource(fvScalarMatrix& source) const override;
    void shape(label cell, label state, ignis::Problem& problem) const override;

private:
    void readEfficiency(const dictionary& coeffs);

    void thicken();
    void warnOfWidth(const LaminarFlames& flames);
    void react(const scalarField& deltaT);
    void setDiffusionFactors();

    scalar maxFactor_ = 1;
    scalar cellsInFlame_ = 1;
    bool warnedOfWidth_ = false;
    label velocityPasses_ = 0;

    /// E of F and u'/S_L. If empty, E is the constant.
    std::function<double(double, double)> efficiency_;
    scalar constantEfficiency_ = 1;

    std::unique_ptr<FlameSensor> detector_;
    std::unique_ptr<FlameScales> scales_;
    std::unique_ptr<CellStencil> stencil_;

    std::unique_ptr<volScalarField> F_;
    std::unique_ptr<volScalarField> E_;
    std::unique_ptr<volScalarField> sensor_;
    std::unique_ptr<volScalarField> heatRelease_; ///< its magnitude, without the factor E/F
    bool knowsHeatRelease_ = false;

    // Our solvers find these by name. For OpenFOAM's own, the difference is added.
    std::unique_ptr<volScalarField> molecularFactor_;
    std::unique_ptr<volScalarField> turbulentFactor_;
    std::unique_ptr<AddedDiffusion> added_;
};

} // namespace Foam::ignisFoam
