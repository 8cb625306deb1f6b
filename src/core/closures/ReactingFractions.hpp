// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/closures/StateRows.hpp"
#include "core/kinetics/Kinetics.hpp"
#include "core/mechanism/Mechanism.hpp"

#include <cstdint>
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

    /// The supply of a side of a reaction is the least c_i/ν_i among its species. Many sides share
    /// those, so they are listed once: first each c_i/ν_i, then minima of two earlier supplies, and
    /// last one without limit.
    struct Data {
        using Index = std::uint32_t;
        struct Term {
            Index species;
            double molesPerKilogram; ///< over ν
        };
        using Pair = std::array<Index, 2>;

        std::vector<double> molesPerKilogram;
        std::vector<Term> terms;
        std::vector<Pair> minima;
        std::vector<std::array<Pair, 2>> sides; ///< of each reaction: the lesser of a pair each
    };

private:
    Kinetics kinetics_;
    Data data_;
    StateRows supplies_;
    StateRows fractions_;
};

} // namespace ignis
