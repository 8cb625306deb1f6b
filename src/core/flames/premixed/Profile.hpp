// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <Eigen/Core>

namespace ignis::flame {

/// The unknowns of a flame on a grid: a column for each node, with the mass fractions, then T, then
/// the mass flux. The flame is held in place by the temperature of the node at x = 0.
struct Profile {
    Eigen::VectorXd x;
    Eigen::MatrixXd values;

    Eigen::Index nodes() const { return x.size(); }
    Eigen::Index species() const { return values.rows() - 2; }
    Eigen::Index rowT() const { return species(); }
    Eigen::Index rowFlux() const { return species() + 1; }
    double massFlux() const { return values(rowFlux(), 0); }
};

/// Shifts the grid so that x = 0 is where the temperature first reaches T. It then needs adapting.
void centre(Profile& profile, double T);

/// The profile on a new grid from -upstream to downstream, whose spacing follows the slope and the
/// curvature of every unknown and is proportional to `coarseness`. It also follows the rows of
/// `watched`, which has a column for each node and values up to 1.
Profile adapted(const Profile& profile, const Eigen::MatrixXd& watched, double upstream,
                double downstream, double coarseness);

/// The profile with a new node in the middle of every interval.
Profile halved(const Profile& profile);

} // namespace ignis::flame
