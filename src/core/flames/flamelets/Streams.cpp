// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/flamelets/Streams.hpp"

#include "core/flames/FuelMixture.hpp"
#include "core/support/Error.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {

Eigen::VectorXd Streams::mixed(double Z) const {
    return Z * Eigen::VectorXd::Map(fuel.Y.data(), fuel.Y.size()) +
           (1 - Z) * Eigen::VectorXd::Map(oxidiser.Y.data(), oxidiser.Y.size());
}

double Streams::enthalpy(const IdealGas& gas, double Z) const {
    return Z * gas.enthalpy(fuel.T, fuel.Y.data()) +
           (1 - Z) * gas.enthalpy(oxidiser.T, oxidiser.Y.data());
}

State Streams::fresh(const IdealGas& gas, double Z) const {
    const Eigen::VectorXd Y = mixed(Z);
    return {gas.temperature(Constraint::pressure, enthalpy(gas, Z), Y.data(), oxidiser.T),
            oxidiser.p,
            {Y.begin(), Y.end()}};
}

double Streams::stoichiometric(const Mechanism& mechanism) const {
    return FuelMixture(mechanism, fuel.Y, oxidiser.Y).mixtureFraction(0);
}

/// Z = Z_st + w sinh(s), with s evenly spaced on each side.
Eigen::VectorXd mixtureFractionGrid(double stoichiometric, Eigen::Index points) {
    if (points < 11 || points > 1000) {
        throw InputError("flamelets need from 11 to 1000 points in Z, not " +
                         std::to_string(points));
    }
    constexpr double widthOfFineZone = 0.3; // of the distance to the nearer stream
    const double width = widthOfFineZone * std::min(stoichiometric, 1 - stoichiometric);
    const double lean = std::asinh(stoichiometric / width);
    const double rich = std::asinh((1 - stoichiometric) / width);
    const Eigen::Index last = points - 1;
    const Eigen::Index middle =
        std::clamp<Eigen::Index>(std::lround(last * lean / (lean + rich)), 1, last - 1);
    Eigen::VectorXd Z(points);
    for (Eigen::Index i = 0; i < points; ++i) {
        const double spacing = i < middle ? lean / middle : rich / (last - middle);
        Z[i] = stoichiometric + width * std::sinh(spacing * (i - middle));
    }
    Z[0] = 0;
    Z[last] = 1;
    return Z;
}

} // namespace ignis
