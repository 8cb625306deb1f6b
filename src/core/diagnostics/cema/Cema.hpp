// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/diagnostics/Stoichiometry.hpp"
#include "core/kinetics/Kinetics.hpp"
#include "core/thermo/IdealGas.hpp"

namespace ignis {

/// The leading mode of the chemical Jacobian in the variables ρY_k and ρe, where e includes the
/// heat of formation. If there is none that can be told from zero, every member is zero.
struct ExplosiveMode {
    double eigenvalue = 0; ///< its real part, 1/s; the mode is explosive if this is positive
    std::vector<double> explosiveIndex;     ///< of each species; they sum to 1
    std::vector<double> participationIndex; ///< of each reaction; likewise

    /// The left eigenvector b, of unit length over the species and signed so that chemistry ≥ 0.
    std::vector<double> speciesWeights;
    double energyWeight = 0; ///< kg/J

    double chemistry = 0; ///< b·ω, kg/(m³ s)
    double content = 0;   ///< b·(ρY, ρe), kg/m³

    /// sign(λ) log10(1 + |λ|)
    double signedLogarithm() const;
};

/// What the flow does to a cell, for each unit of volume.
struct FlowTerms {
    std::vector<double> speciesDiffusion; ///< kg/(m³ s)
    double energyDiffusion = 0;           ///< W/m³, heat of formation included
    double divergence = 0;                ///< ∇·u, 1/s
    double p = 0;
};

/// The flow's terms projected on a mode, in kg/(m³ s), and what they make of it.
struct ModeBalance {
    enum class Regime { notExplosive, diffusionAssisted, autoIgnition, inhibited };

    ModeBalance(const ExplosiveMode& mode, const FlowTerms& flow);

    double diffusion = 0;
    double compression = 0;
    double pressureWork = 0;
    double alpha = 0; ///< diffusion over chemistry
    Regime regime = Regime::notExplosive;
};

/// Chemical explosive mode analysis. It holds workspace: use one for each thread.
class Cema {
public:
    explicit Cema(const Mechanism& mechanism);

    /// Negative mass fractions count as zero. The result is finite, and raises no floating-point
    /// trap.
    ExplosiveMode analyse(double T, double p, const double* Y);

    /// All zeros, as for a frozen cell.
    ExplosiveMode none() const;

private:
    void findConservedSpecies(const Mechanism& mechanism);

    IdealGas gas_;
    Kinetics kinetics_;
    std::vector<std::vector<NetCoefficient>> reactions_;

    /// Each conservation law fixes the change of one species, given those of the free ones:
    /// δc[bound_[i]] = Σ_j dependence_[i + bound_.size() j] δc[free_[j]].
    std::vector<std::size_t> free_;
    std::vector<std::size_t> bound_;
    std::vector<double> dependence_;
};

} // namespace ignis
