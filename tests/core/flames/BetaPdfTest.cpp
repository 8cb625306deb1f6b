// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/flamelets/Streams.hpp"
#include "core/flames/tables/Axis.hpp"
#include "core/flames/tables/BetaPdf.hpp"
#include "core/flames/tables/RisingStates.hpp"

#include <gtest/gtest.h>

#include <random>

namespace ignis {
namespace {

TEST(BetaPdf, KeepsTheMomentsOfAnyDistribution) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> uniform(0, 1);
    for (int trial = 0; trial < 200; ++trial) {
        const Eigen::VectorXd Z = mixtureFractionGrid(0.01 + 0.9 * uniform(random), 201);
        const double mean = std::pow(uniform(random), 4);
        const double segregation = trial < 2 ? trial : std::pow(uniform(random), 4);
        const Eigen::VectorXd weights = betaWeights(Z, mean, segregation);
        EXPECT_GE(weights.minCoeff(), 0);
        EXPECT_NEAR(weights.sum(), 1, 1e-10);
        EXPECT_NEAR(weights.dot(Z), mean, 1e-10);
        // A chord lies above Z² by at most a quarter of its squared width.
        const double widest = (Z.tail(200) - Z.head(200)).maxCoeff();
        const double excess =
            weights.dot(Z.cwiseAbs2()) - mean * mean - segregation * mean * (1 - mean);
        EXPECT_GT(excess, -1e-10);
        EXPECT_LT(excess, widest * widest / 4 + 1e-10);
    }
}

TEST(BetaPdf, IsExactWhereBothEndsAreSingular) {
    // a = b = 1/2 is the arcsine distribution, whose mean of |Z - 1/2| is 1/π.
    const Eigen::Vector3d Z(0, 0.5, 1);
    EXPECT_NEAR(betaWeights(Z, 0.5, 0.5).dot(Eigen::Vector3d(0.5, 0, 0.5)), 1 / M_PI, 1e-14);
}

TEST(TableAxis, FindsEveryValueBetweenItsPoints) {
    const std::vector<double> points{0, 1e-6, 2e-6, 0.25, 0.25001, 0.7};
    const table::Axis axis(points);
    std::mt19937 random(2);
    std::vector<double> values(points);
    for (int i = 0; i < 1000; ++i) {
        values.push_back(std::pow(std::uniform_real_distribution<double>(0, 1)(random), 1 + i % 9));
    }
    for (const double value : values) {
        const auto [i, share] = axis.find(value);
        ASSERT_LT(i + 1, points.size());
        EXPECT_TRUE(share >= 0 && share <= 1 + 1e-15);
        EXPECT_NEAR(points[i] + share * (points[i + 1] - points[i]), std::min(value, 0.7), 1e-15);
    }
    EXPECT_EQ(axis.find(NAN).share, 0);
    EXPECT_EQ(table::Axis({0}).find(0.5).share, 0);
}

TEST(RisingStates, LeaveOutWhatIsNotMonotonic) {
    const Eigen::VectorXd Yc = (Eigen::VectorXd(6) << 0, 1, 3, 2, 4, 3.5).finished();
    const RisingStates rising(Yc);
    EXPECT_EQ(rising.range(), 4);
    EXPECT_EQ(rising.bracket(3).from, 3);
    EXPECT_EQ(rising.bracket(1.5).to, 3);
    for (const double wanted : {0.0, 0.3, 2.0, 3.7, 4.0}) {
        EXPECT_DOUBLE_EQ(rising.bracket(wanted).interpolate(Yc), wanted);
    }
}

} // namespace
} // namespace ignis
