// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/RestoreTotals.hpp"

#include "core/support/FloatingPointScope.hpp"

#include <Eigen/Cholesky>

#include <algorithm>

namespace ignis {

void restoreTotals(std::size_t count, const std::vector<double*>& Y, const double* mass,
                   std::vector<double> excess,
                   const std::function<void(double*, std::size_t)>& sum) {
    constexpr double maxShare = 0.4; // of a species that may be taken
    constexpr double ridge = 1e-10;  // a constant added to all λ changes nothing
    constexpr std::size_t block = 256;

    const FloatingPointScope scope;
    const auto n = static_cast<Eigen::Index>(Y.size());
    using Values = Eigen::Map<Eigen::VectorXd>;

    // The lower triangle of Σ m Y Yᵀ, whose rows sum to the mass of each species.
    Eigen::MatrixXd overlap = Eigen::MatrixXd::Zero(n, n);
    Eigen::VectorXd weighted;
    for (std::size_t first = 0; first < count; first += block) {
        const auto size = static_cast<Eigen::Index>(std::min(block, count - first));
        for (Eigen::Index j = 0; j < n; ++j) {
            weighted = Eigen::Map<const Eigen::VectorXd>(mass + first, size)
                           .cwiseProduct(Values(Y[j] + first, size));
            for (Eigen::Index k = j; k < n; ++k) {
                overlap(k, j) += weighted.dot(Values(Y[k] + first, size));
            }
        }
    }
    sum(overlap.data(), overlap.size());
    sum(excess.data(), excess.size());
    overlap = overlap.selfadjointView<Eigen::Lower>();

    const Eigen::VectorXd totals = overlap.rowwise().sum();
    const Eigen::VectorXd scale = (totals.array() > 0).select(totals.array().rsqrt(), 0);
    Eigen::VectorXd taken = Values(excess.data(), n).cwiseMin(maxShare * totals);
    taken -= totals * (taken.sum() / totals.sum());

    Eigen::MatrixXd response = -(scale.asDiagonal() * overlap * scale.asDiagonal());
    response.diagonal().array() += 1 + ridge;
    Eigen::VectorXd lambda = scale.cwiseProduct(response.llt().solve(scale.cwiseProduct(taken)));
    if (!lambda.allFinite()) {
        return;
    }
    lambda /= std::max(1.0, lambda.maxCoeff() - lambda.minCoeff());

    const auto cells = static_cast<Eigen::Index>(count);
    Eigen::VectorXd mean = Eigen::VectorXd::Zero(cells);
    for (Eigen::Index k = 0; k < n; ++k) {
        mean += lambda[k] * Values(Y[k], cells);
    }
    for (Eigen::Index k = 0; k < n; ++k) {
        Values(Y[k], cells).array() *= (1 - lambda[k] + mean.array()).max(0);
    }
}

} // namespace ignis
