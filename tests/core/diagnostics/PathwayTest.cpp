// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/PathwayNumbers.hpp"
#include "core/diagnostics/PathwaySearch.hpp"
#include "core/support/Error.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace {

using namespace ignis;
using Matrix = std::vector<std::vector<double>>;

/// Every route from node 0 to node 1, with its geometric mean flux.
void listRoutes(const Matrix& flux, const Route& route, double product, std::vector<Pathway>& all) {
    if (route.back() == 1) {
        all.push_back({route, std::pow(product, 1.0 / static_cast<double>(route.size() - 1))});
        return;
    }
    for (std::size_t next = 0; next < flux.size(); ++next) {
        if (flux[route.back()][next] > 0 && std::count(route.begin(), route.end(), next) == 0) {
            Route longer = route;
            longer.push_back(next);
            listRoutes(flux, longer, product * flux[route.back()][next], all);
        }
    }
}

Pathway bruteForce(const Matrix& flux, std::size_t maxSteps) {
    std::vector<Pathway> all;
    listRoutes(flux, {0}, 1, all);
    Pathway best;
    double bestThrough = -1;
    for (const Pathway& pathway : all) {
        double through = 0;
        for (std::size_t i = 1; i + 1 < pathway.route.size(); ++i) {
            double in = 0;
            double out = 0;
            for (std::size_t other = 0; other < flux.size(); ++other) {
                in += flux[other][pathway.route[i]];
                out += flux[pathway.route[i]][other];
            }
            through = std::max(through, std::min(in, out));
        }
        if (pathway.route.size() <= maxSteps + 1 &&
            std::pair(through, pathway.flux) > std::pair(bestThrough, best.flux)) {
            best = pathway;
            bestThrough = through;
        }
    }
    return best;
}

TEST(PathwaySearch, MatchesBruteForceOnRandomGraphs) {
    std::mt19937 random(7); // NOLINT: the same cases in every run
    std::uniform_real_distribution<double> uniform;
    int withRoute = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const std::size_t n = 2 + random() % 7;
        const std::size_t maxSteps = 1 + random() % n;
        const double density = uniform(random);
        const double decades = trial % 2 == 0 ? 1 : 12;
        Matrix matrix(n, std::vector<double>(n));
        std::vector<Edge> edges;
        std::vector<double> flux;
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = 0; j < n; ++j) {
                if (i != j) {
                    const bool present = uniform(random) < density;
                    matrix[i][j] = present ? std::pow(10, 1 - decades * uniform(random)) : 0;
                    edges.push_back({i, j});
                    flux.push_back(matrix[i][j]);
                }
            }
        }
        const Pathway expected = bruteForce(matrix, maxSteps);
        const Pathway found = PathwaySearch(n, edges, 0, 1, maxSteps).dominant(flux);
        ASSERT_EQ(found.route, expected.route) << trial;
        EXPECT_NEAR(found.flux, expected.flux, 1e-12 * expected.flux);
        withRoute += found.route.size() > 2 ? 1 : 0;
    }
    EXPECT_GT(withRoute, 400);
}

TEST(PathwayNumbers, SurviveStorage) {
    PathwayNumbers first;
    EXPECT_EQ(first.number("B -> C"), 1);
    EXPECT_EQ(first.number("A -> C"), 2);
    PathwayNumbers second(first.text(), "file");
    EXPECT_EQ(second.number("A -> B"), 3);
    EXPECT_EQ(second.number("A -> C"), 2);
    for (const std::string& damaged : {std::string(), first.text() + "7 A -> B\n",
                                       first.text() + "3 A -> C\n", first.text() + "3 A"}) {
        EXPECT_THROW(PathwayNumbers(damaged, "file"), InputError) << damaged;
    }
}

} // namespace
