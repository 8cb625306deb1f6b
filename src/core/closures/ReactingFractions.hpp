// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/closures/StateRows.hpp"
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

    /// For up to StateRows::capacity states, each with its mixing time. The result has a row for
    /// each reaction, and holds until the next call.
    const StateRows& compute(const Kinetics::States& states, const double* mixingTimes);

    struct Term {
        std::size_t species;
        double inverseCoefficient;
    };

    struct Data {
        std::vector<double> molesPerKilogram;
        std::vector<Term> terms;
        std::vector<std::size_t> sides; ///< where the terms of each side start: two for a reaction
        StateRows concentrations, forward, reverse, fractions;
    };

private:
    Kinetics kinetics_;
    Data data_;
};

} // namespace ignis
