// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <Eigen/Core>

#include <vector>

namespace ignis {

/// The weights that give the mean, under a β distribution, of a function that is linear between the
/// points of `grid`, which run from 0 to 1. The distribution is integrated exactly over each
/// interval, so its singular ends do no harm, and the weights keep 1 and Z to round-off.
///
/// `segregation` is the variance over its largest value, mean (1 - mean).
Eigen::VectorXd betaWeights(const Eigen::VectorXd& grid, double mean, double segregation);

/// A column of them for each mean on the grid and, faster, each of the segregations.
Eigen::MatrixXd betaWeights(const std::vector<double>& grid,
                            const std::vector<double>& segregations);

} // namespace ignis
