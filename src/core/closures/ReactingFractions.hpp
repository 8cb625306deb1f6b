// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/kinetics/Kinetics.hpp"
#include "core/mechanism/Mechanism.hpp"

#include <vector>

namespace ignis {

/// The mixing time of foxPaSR, τ* = Cmix sqrt(τ_k τ_Δ) with τ_k = sqrt(ν_eff/ε) and τ_Δ = k/ε.
/// It is 0 where there is no turbulence.
double mixingTime(double Cmix, double nuEff, double k, double epsilon);

/// Sabelnikov and Fureby's γ = τ_c/(τ_c + τ*), with τ_c = ν/Su².
double flameSpeedFraction(double nu, double Su, double mixingTime);

/// The reacting fraction of each reaction j, of net rate of progress q_j:
///
///     γ_j = τ_c,j/(τ_c,j + τ*),   τ_c,j = min c_i/(ν_ij |q_j|) over the side being consumed
///
/// It is 1 where τ* or q_j vanishes. An object holds workspace: use one for each thread.
class ReactingFractions {
public:
    explicit ReactingFractions(const Mechanism& mechanism);

    /// Sets one fraction for each reaction.
    void compute(double T, double p, const double* Y, double mixingTime,
                 std::vector<double>& fractions);

private:
    struct Term {
        std::size_t species;
        double inverseCoefficient;
    };

    Kinetics kinetics_;
    std::vector<double> inverseMolarMasses_;
    std::vector<Term> terms_;
    std::vector<std::size_t> sides_; ///< where the terms of each side start: two for a reaction
    std::vector<double> concentrations_;
    std::vector<double> forward_;
    std::vector<double> reverse_;
};

} // namespace ignis
