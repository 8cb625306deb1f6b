// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/scalars/TransportSolver.hpp"

#include "PeriodicGrid.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace ignis {

namespace {

/// Among every four scalars, one is a trace and one has nothing to solve.
double scaleOfScalar(std::size_t k) {
    return std::array<double, 4>{1, 1, 1e-30, 0}[k % 4];
}

/// Random flow, diffusion, sinks and sources. A short step needs no BiCGStab, and a long one does.
struct SolvedGrid : test::PeriodicGrid {
    TransportSolver::Result result;
    std::vector<std::vector<double>> residuals; ///< of each scalar's equations

    SolvedGrid(unsigned seed, std::size_t scalars, double step, double tolerance)
        : PeriodicGrid(seed), residuals(scalars, std::vector<double>(cells)) {
        Arena::Loan loan(arena);
        TransportSolver solver(graph, *this, cells, loan);
        const std::vector<double> flux = randomFluxes(step);
        for (std::size_t f = 0; f < flux.size(); ++f) {
            solver.setFace(f, flux[f], 2 * step);
        }
        for (int i = 0; i < cells; ++i) {
            solver.setCell(i, 1);
        }
        Rows& b = solver.begin(scalars, loan);
        b.setZero();
        const auto sink = [](std::size_t k, int i) { return k % 3 == 1 && i % 5 == 0 ? 0.7 : 0; };
        for (std::size_t k = 0; k < scalars; ++k) {
            for (int i = 0; i < cells; ++i) {
                residuals[k][i] = b[i][k] = scaleOfScalar(k) * (random() - 0.4);
                if (sink(k, i) > 0) {
                    solver.additions(i)[k] = sink(k, i);
                }
            }
        }
        sums = 0;
        result = solver.solve({tolerance, tolerance, std::vector<double>(scalars), 200});
        EXPECT_TRUE(result.converged);

        for (std::size_t k = 0; k < scalars; ++k) {
            for (int i = 0; i < cells; ++i) {
                residuals[k][i] -= (1 + sink(k, i)) * solver.solution(i, k);
            }
            for (std::size_t f = 0; f < flux.size(); ++f) {
                const double own = solver.solution(first[f], k);
                const double other = solver.solution(second[f], k);
                const double outflow =
                    flux[f] * (flux[f] > 0 ? own : other) + 2 * step * (own - other);
                residuals[k][first[f]] -= outflow;
                residuals[k][second[f]] += f < graph.innerFaces() ? outflow : 0;
            }
        }
    }
};

TEST(TransportSolver, SolvesEveryScalarToItsOwnScale) {
    for (const std::size_t scalars : {1, 4, 7, 12, 27}) {
        for (const double step : {0.02, 5.0}) {
            const SolvedGrid grid(scalars, scalars, step, 1e-12);
            for (std::size_t k = 0; k < scalars; ++k) {
                for (const double residual : grid.residuals[k]) {
                    EXPECT_LE(std::abs(residual), 1e-9 * scaleOfScalar(k));
                }
            }
        }
    }
}

TEST(TransportSolver, ConservesAtALooseTolerance) {
    for (unsigned seed = 0; seed < 6; ++seed) {
        const SolvedGrid grid(seed, 3, seed % 2 == 0 ? 0.05 : 5, 1e-2);
        for (std::size_t k = 0; k < 3; ++k) {
            double total = 0;
            double size = 0;
            for (const double residual : grid.residuals[k]) {
                total += residual;
                size += std::abs(residual);
            }
            EXPECT_GT(size, 1e-6 * scaleOfScalar(k));
            EXPECT_LT(std::abs(total), 1e-11 * scaleOfScalar(k));
        }
    }
}

TEST(TransportSolver, TakesOneExchangeAndOneSumForEachProduct) {
    for (const std::size_t scalars : {2, 53}) {
        const SolvedGrid quick(1, scalars, 0.02, 1e-10);
        EXPECT_GT(quick.result.iterations, 2);
        EXPECT_EQ(quick.exchanges, quick.result.iterations);
        EXPECT_EQ(quick.sums, quick.exchanges + 1); // the last one conserves

        const SolvedGrid slow(1, scalars, 5, 1e-10);
        EXPECT_GT(slow.exchanges, slow.result.iterations);
        EXPECT_LE(slow.exchanges, 2 * slow.result.iterations);
        EXPECT_EQ(slow.sums, slow.exchanges + 1);
    }
}

} // namespace

} // namespace ignis
