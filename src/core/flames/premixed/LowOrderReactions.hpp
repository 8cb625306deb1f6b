// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/kinetics/Kinetics.hpp"
#include "core/thermo/IdealGas.hpp"

#include <Eigen/Core>

namespace ignis::flame {

/// Whether a rate of the reaction has an order below 1 in some species.
bool hasLowOrder(const Reaction& reaction);

/// The reactions of a mechanism that have such an order. Where that species runs out, their rate or
/// its slope is infinite, or the rate jumps. Newton's method can follow none of that, so below a
/// mole fraction, the trace, the power is rounded off to a polynomial.
class LowOrderReactions {
public:
    explicit LowOrderReactions(const Mechanism& mechanism);

    double trace = 0;

    /// The rate of progress of each reaction, kmol/(m³ s): forward in the first column and reverse
    /// in the second.
    Eigen::MatrixX2d progress(double T, double p, const double* Y);

    /// The mass of each species that they make, kg/(m³ s).
    Eigen::VectorXd rates(double T, double p, const double* Y);

    /// Of rates(): a column for each mass fraction, then one for T.
    Eigen::MatrixXd derivatives(double T, double p, const double* Y);

private:
    Eigen::VectorXd netProgress(double T, double p, const double* Y);

    Mechanism part_;
    IdealGas gas_;
    Kinetics kinetics_;
    Eigen::MatrixXd yields_; ///< kg of each species for a kmol of each reaction
};

} // namespace ignis::flame
