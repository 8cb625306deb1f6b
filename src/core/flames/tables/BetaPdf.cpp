// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/BetaPdf.hpp"

#include <unsupported/Eigen/SpecialFunctions>

namespace ignis {

Eigen::VectorXd betaWeights(const Eigen::VectorXd& grid, double mean, double segregation) {
    const Eigen::Index last = grid.size() - 1;
    Eigen::VectorXd weights = Eigen::VectorXd::Zero(grid.size());
    if (segregation >= 1 || mean <= 0 || mean >= 1) {
        weights[0] = 1 - mean;
        weights[last] = mean;
        return weights;
    }
    // The probability below Z, and the part of the mean that comes from there.
    const auto momentsBelow = [&](double Z) -> Eigen::Vector2d {
        if (segregation <= 0) {
            return Z < mean ? Eigen::Vector2d(0, 0) : Eigen::Vector2d(1, mean);
        }
        const double a = mean * (1 / segregation - 1);
        const double b = (1 - mean) * (1 / segregation - 1);
        return {Eigen::numext::betainc(a, b, Z), mean * Eigen::numext::betainc(a + 1, b, Z)};
    };
    Eigen::Vector2d below(0, 0);
    for (Eigen::Index i = 0; i < last; ++i) {
        const Eigen::Vector2d above = momentsBelow(grid[i + 1]);
        const Eigen::Vector2d within = above - below;
        const double upper = (within[1] - grid[i] * within[0]) / (grid[i + 1] - grid[i]);
        weights[i] += within[0] - upper;
        weights[i + 1] += upper;
        below = above;
    }
    return weights.cwiseMax(0);
}

Eigen::MatrixXd betaWeights(const std::vector<double>& grid,
                            const std::vector<double>& segregations) {
    const Eigen::VectorXd points = Eigen::VectorXd::Map(grid.data(), grid.size());
    Eigen::MatrixXd weights(grid.size(), grid.size() * segregations.size());
    Eigen::Index column = 0;
    for (const double mean : grid) {
        for (const double segregation : segregations) {
            weights.col(column++) = betaWeights(points, mean, segregation);
        }
    }
    return weights;
}

} // namespace ignis
