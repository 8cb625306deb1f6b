// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/LowOrderReactions.hpp"

#include <optional>

namespace ignis::flame {

/// The mass of each species that reactions make, kg/(m³ s), and its derivatives at constant
/// pressure.
class FlameChemistry {
public:
    explicit FlameChemistry(const Mechanism& mechanism);

    const IdealGas& gas() const { return gas_; }

    /// Set if the mechanism has such reactions, as most global schemes do.
    std::optional<LowOrderReactions> lowOrders;

    /// The results of these two last until the next call.
    const Eigen::VectorXd& rates(double T, double p, const double* Y);

    /// A column for each mass fraction, then one for T.
    const Eigen::MatrixXd& derivatives(double T, double p, const double* Y);

private:
    IdealGas gas_;
    Eigen::VectorXd molarMasses_;
    Kinetics kinetics_; ///< of the other reactions
    Eigen::VectorXd rates_;
    Eigen::MatrixXd derivatives_;
};

} // namespace ignis::flame
