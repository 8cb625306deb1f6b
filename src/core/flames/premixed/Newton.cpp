// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/Newton.hpp"

#include <algorithm>
#include <cmath>

namespace ignis::flame {
namespace {

constexpr int maxIterations = 60;
constexpr int maxDampings = 4;
constexpr double dampingFactor = 0.35;
/// A Jacobian under which steps shrink more slowly than this is renewed.
constexpr double slowContraction = 0.7;
/// Mass fractions are judged relative to their peak plus this.
constexpr double negligibleFraction = 1e-7;
/// Mass fractions are held above this: products of negative ones would run away.
constexpr double leastFraction = -1e-12;
/// Where chains branch, the equations have false roots with negative radicals. A step that would be
/// this many tolerances long without that limit is heading for one.
constexpr double mostUnclipped = 2;

Profile advanced(const Profile& profile, const Eigen::MatrixXd& step, double share) {
    Profile result{profile.x, profile.values + share * step};
    auto Y = result.values.topRows(profile.species());
    Y = Y.cwiseMax(leastFraction);
    return result;
}

/// The share of a step that changes neither T nor the mass flux by more than a set fraction.
double trustedShare(const Profile& profile, const Eigen::MatrixXd& step) {
    constexpr double mostInT = 0.3;
    constexpr double mostInFlux = 0.5;
    const auto change = [&](Eigen::Index row) {
        return step.row(row).cwiseQuotient(profile.values.row(row)).cwiseAbs().maxCoeff();
    };
    return 1 / std::max(
                   {1.0, change(profile.rowT()) / mostInT, change(profile.rowFlux()) / mostInFlux});
}

} // namespace

Eigen::MatrixXd Newton::stepFrom(const Profile& profile) {
    Eigen::MatrixXd step = -equations_.residual(profile);
    jacobian_.solve(step);
    return step;
}

bool Newton::solve(Profile& profile, double tolerance, int maxJacobians) {
    const int lastJacobian = jacobians + maxJacobians;
    Profile current = profile;
    Eigen::VectorXd weights;
    // Not a number if the step holds one, and then every test below fails.
    const auto length = [&](const Profile& from, const Eigen::MatrixXd& step) {
        const Eigen::MatrixXd taken = advanced(from, step, 1).values - from.values;
        return (weights.asDiagonal() * taken).norm() / std::sqrt(step.size()) + 0 * step.sum();
    };
    Eigen::MatrixXd step;
    for (int iteration = 0; iteration < maxIterations; ++iteration) {
        const bool renewed = !factorised_;
        if (renewed) {
            if (jacobians == lastJacobian) {
                return false;
            }
            equations_.linearise(current, jacobian_);
            jacobian_.factorise();
            factorised_ = true;
            ++jacobians;
        }
        if (renewed || iteration == 0) {
            step = stepFrom(current);
        }
        weights = (current.values.rowwise().maxCoeff().array() + negligibleFraction).inverse();
        const double size = length(current, step);
        if (size < tolerance) {
            if ((weights.asDiagonal() * step).norm() >
                mostUnclipped * tolerance * std::sqrt(step.size())) {
                factorised_ = false;
                if (renewed) {
                    return false;
                }
                continue;
            }
            profile = advanced(current, step, 1);
            return true;
        }

        bool accepted = false;
        double share = trustedShare(current, step);
        for (int i = 0; std::isfinite(size) && !accepted && i < (renewed ? maxDampings : 1); ++i) {
            Profile trial = advanced(current, step, share);
            Eigen::MatrixXd next = stepFrom(trial);
            const double nextSize = length(trial, next);
            accepted = nextSize < size;
            if (accepted) {
                current = std::move(trial);
                step = std::move(next);
                factorised_ = nextSize < slowContraction * size;
            }
            share *= dampingFactor;
        }
        if (!accepted) {
            factorised_ = false;
            if (renewed) {
                return false;
            }
        }
    }
    return false;
}

} // namespace ignis::flame
