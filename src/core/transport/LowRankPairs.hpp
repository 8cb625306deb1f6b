// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/transport/LowRankMatrix.hpp"

#include <array>
#include <optional>
#include <vector>

namespace ignis {

struct TransportFits;

/// The coefficients of all pairs of species in low-rank form. A mechanism with so few species that
/// the sums over its pairs cost less leaves a member empty.
struct LowRankPairs {
    /// The matrices of thermal diffusion. f is the friction of the pair, M = W_i + W_j,
    /// w_i = W_i/M, and v = A* w_i w_j (4 + 20/3 times the sum of the two inelastic numbers).
    struct Soret {
        LowRankMatrix drag;     ///< f
        LowRankMatrix thermal;  ///< f (3 C* - 5/2)/M
        LowRankMatrix transfer; ///< f (v - (55/4 - 3 B*) w_i w_j)
        LowRankMatrix loss;     ///< transfer + f (v + 15/2 w_i² + (25/4 - 3 B*) w_j²)
        LowRankMatrix exchange; ///< -10 f A*/M
        LowRankMatrix internal; ///< 15 f A*/W_j
    };

    LowRankPairs() = default;
    explicit LowRankPairs(const TransportFits& fits);

    LowRankMatrix wilke;
    LowRankMatrix friction;
    std::vector<std::array<double, 5>> ownFriction; ///< the diagonal of that, as quartics
    std::optional<Soret> soret;
};

} // namespace ignis
