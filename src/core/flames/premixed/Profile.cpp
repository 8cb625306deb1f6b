// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/Profile.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace ignis::flame {
namespace {

/// The shares of its range by which an unknown may change, and depart from a line, in an interval.
constexpr double allowedChange = 0.15;
constexpr double allowedBend = 0.1;
/// How much longer an interval may be than the one beside it.
constexpr double allowedGrowth = 0.3;
/// Species with a smaller range of mass fraction than this count for less.
constexpr double minorRange = 1e-5;

/// The interval that holds x, or the nearest, and the place in it from 0 to 1.
std::pair<Eigen::Index, double> locate(const Eigen::VectorXd& nodes, double x) {
    const Eigen::Index i =
        std::upper_bound(nodes.begin() + 1, nodes.end() - 1, x) - nodes.begin() - 1;
    return {i, std::clamp((x - nodes[i]) / (nodes[i + 1] - nodes[i]), 0.0, 1.0)};
}

Profile resampled(const Profile& profile, const std::vector<double>& x) {
    Profile result{Eigen::VectorXd::Map(x.data(), x.size()),
                   Eigen::MatrixXd(profile.values.rows(), x.size())};
    for (Eigen::Index node = 0; node < result.nodes(); ++node) {
        const auto [i, share] = locate(profile.x, x[node]);
        result.values.col(node) =
            (1 - share) * profile.values.col(i) + share * profile.values.col(i + 1);
    }
    return result;
}

Eigen::VectorXd wantedSpacing(const Profile& profile, const Eigen::MatrixXd& watched,
                              double coarseness) {
    const Eigen::Index nodes = profile.nodes();
    const Eigen::VectorXd& x = profile.x;
    Eigen::MatrixXd u(profile.rowFlux() + watched.rows(), nodes);
    u.topRows(profile.rowFlux()) = profile.values.topRows(profile.rowFlux());
    u.bottomRows(watched.rows()) = watched;
    const Eigen::ArrayXd range =
        (u.rowwise().maxCoeff() - u.rowwise().minCoeff()).array() + minorRange;
    const auto slope = [&](Eigen::Index i) -> Eigen::ArrayXd {
        return (u.col(i + 1) - u.col(i)).array() / range / (x[i + 1] - x[i]);
    };
    const double length = x[nodes - 1] - x[0];
    Eigen::VectorXd spacing = Eigen::VectorXd::Constant(nodes, length);
    for (Eigen::Index i = 1; i + 1 < nodes; ++i) {
        const Eigen::ArrayXd before = slope(i - 1);
        const Eigen::ArrayXd after = slope(i);
        const double steepest = (before + after).abs().maxCoeff() / 2;
        const double bend = (after - before).abs().maxCoeff() * 2 / (x[i + 1] - x[i - 1]);
        spacing[i] = coarseness / std::max({steepest / allowedChange, std::sqrt(bend / allowedBend),
                                            1 / length});
    }
    for (Eigen::Index i = 1; i < nodes; ++i) {
        spacing[i] = std::min(spacing[i], spacing[i - 1] + allowedGrowth * (x[i] - x[i - 1]));
    }
    for (Eigen::Index i = nodes - 1; i-- > 0;) {
        spacing[i] = std::min(spacing[i], spacing[i + 1] + allowedGrowth * (x[i + 1] - x[i]));
    }
    return spacing;
}

} // namespace

void centre(Profile& profile, double T) {
    const auto u = profile.values.row(profile.rowT());
    for (Eigen::Index i = 1; i < profile.nodes(); ++i) {
        if (u[i - 1] < T && u[i] >= T) {
            const double share = (T - u[i - 1]) / (u[i] - u[i - 1]);
            const double shift = (1 - share) * profile.x[i - 1] + share * profile.x[i];
            profile.x.array() -= shift;
            return;
        }
    }
}

Profile adapted(const Profile& profile, const Eigen::MatrixXd& watched, double upstream,
                double downstream, double coarseness) {
    const Eigen::VectorXd spacing = wantedSpacing(profile, watched, coarseness);
    const auto spacingAt = [&](double x) {
        const auto [i, share] = locate(profile.x, x);
        const double outside =
            std::max({profile.x[0] - x, x - profile.x[profile.nodes() - 1], 0.0});
        return (1 - share) * spacing[i] + share * spacing[i + 1] + allowedGrowth * outside;
    };
    std::vector<double> x{0};
    const auto march = [&](double direction, double length) {
        while (std::abs(x.back()) < length) {
            const double middle = x.back() + direction * spacingAt(x.back()) / 2;
            x.push_back(x.back() + direction * spacingAt(middle));
        }
    };
    march(-1, upstream);
    std::reverse(x.begin(), x.end());
    march(1, downstream);
    return resampled(profile, x);
}

Profile halved(const Profile& profile) {
    std::vector<double> x{profile.x[0]};
    for (Eigen::Index i = 1; i < profile.nodes(); ++i) {
        x.push_back((profile.x[i - 1] + profile.x[i]) / 2);
        x.push_back(profile.x[i]);
    }
    return resampled(profile, x);
}

} // namespace ignis::flame
