// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/LowOrderReactions.hpp"

#include <optional>

namespace ignis::flame {

/// The mechanism with offsets[k], J/kg, added to the enthalpy of species k. An empty list adds
/// none.
Mechanism withEnthalpyOffsets(Mechanism mechanism, const std::vector<double>& offsets);

/// The mass of each species that reactions make, kg/(m³ s), and its derivatives at constant
/// pressure.
class FlameChemistry {
public:
    /// The offsets change the enthalpies of gas(), but no rate. Offsets on the products hold back a
    /// part of the heat of reaction, which is how a flame is given a heat loss.
    explicit FlameChemistry(const Mechanism& mechanism,
                            const std::vector<double>& enthalpyOffsets = {});

    const IdealGas& gas() const { return gas_; }

    /// Set if the mechanism has such reactions, as most global schemes do.
    std::optional<LowOrderReactions> lowOrders;

    /// Sets their trace far below the reactants of any mixture that burns.
    void roundOffLowOrders() {
        constexpr double trace = 1e-5;
        if (lowOrders) {
            lowOrders->trace = trace;
        }
    }

    /// The results of these two last until the next call.
    const Eigen::VectorXd& rates(double T, double p, const double* Y);

    /// A column for each mass fraction, then one for T.
    const Eigen::MatrixXd& derivatives(double T, double p, const double* Y);

    /// The derivatives of dY/dt = rates/ρ by the mass fractions, at constant enthalpy.
    Eigen::MatrixXd adiabaticSlopes(double T, double p, const double* Y);

private:
    IdealGas gas_;
    Eigen::VectorXd molarMasses_;
    Kinetics kinetics_; ///< of the other reactions
    Eigen::VectorXd rates_;
    Eigen::MatrixXd derivatives_;
};

} // namespace ignis::flame
