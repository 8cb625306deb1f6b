// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <vector>

namespace ignis {

/// Nodes ξ_i, ascending and in standard deviations, with weights that sum to 1.
struct Quadrature {
    std::vector<double> nodes;
    std::vector<double> weights;
};

/// Nodes evenly spaced over ±truncation. Each weight is the integral over that range of the normal
/// distribution times the node's hat function.
Quadrature hatQuadrature(std::size_t count, double truncation);

/// The Gauss-Hermite rule of the normal distribution: exact for moments below 2 count.
Quadrature gaussHermiteQuadrature(std::size_t count);

/// The states of StoR: temperatures T + ξ_i σ within the range of the thermo data, and weights.
/// Where σ is negligible there is one state, of weight 1, at T itself.
class TemperatureStates {
public:
    TemperatureStates(Quadrature quadrature, const Mechanism& mechanism);

    std::size_t size() const { return quadrature_.nodes.size(); }
    const Quadrature& quadrature() const { return quadrature_; }

    double temperature(std::size_t state, double T, double sigma) const;
    double weight(std::size_t state, double T, double sigma) const;

private:
    Quadrature quadrature_;
    double lowest_ = 0;
    double highest_;
};

} // namespace ignis
