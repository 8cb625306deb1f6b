// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"
#include "core/transport/LowRankPairs.hpp"

#include <array>
#include <vector>

namespace ignis {

/// Pure-species and binary coefficients as quartics in z, which is ln T mapped to [-1, 1] over the
/// range that the thermo data share. Degree, range and weights are Cantera's, because a quartic
/// misses some conductivities by 2% and users compare the two.
struct TransportFits {
    using Quartic = std::array<double, 5>;

    struct Pure {
        Quartic rootViscosity{}; ///< (μ/√(T W))^½
        Quartic conductivity{};  ///< λ/√T
        double molarMass = 0;
        double rootMass = 0;
        double molesPerKilogram = 0;
        Quartic internalCapacity{}; ///< the internal part of cv/R

        /// The rotational part of cv/R, over π times the collisions that relax it, is this cubic in
        /// 1/√T.
        std::array<double, 4> inelastic{};
    };

    /// A*, B* and C* for one reduced dipole moment, as polynomials in ln T* mapped to [-1, 1].
    struct Ratios {
        using Octic = std::array<double, 9>;
        Octic A, B, C;
    };

    struct PairRatios {
        std::size_t index = 0; ///< in ratios
        double centre = 0;     ///< the variable is (ln T - centre) ratioScale
    };

    /// Throws InputError, naming them, if species have no transport data.
    TransportFits(const Mechanism& mechanism, bool withRatios);

    /// The place of a pair, with j <= i, in the lists of pairs.
    static std::size_t pair(std::size_t i, std::size_t j) { return i * (i + 1) / 2 + j; }

    std::size_t size() const { return pure.size(); }

    double centre = 0; ///< z = (ln T - centre) scale
    double scale = 0;
    std::vector<Species> species;
    std::vector<Pure> pure;
    std::vector<Quartic> friction;      ///< T^(3/2)/(p D), for each pair
    std::vector<double> wilke;          ///< 1/√(8 (W_i + W_j)), for each pair
    std::vector<PairRatios> pairRatios; ///< for each pair, if asked for
    std::vector<Ratios> ratios;
    double ratioScale = 0;
    LowRankPairs lowRank;

private:
    void fitRatios(double low, double high);
};

} // namespace ignis
