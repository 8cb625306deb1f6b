// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/TransportSolver.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace ignis {

namespace {

/// A grid that is periodic in x, with random flow, diffusion, storage and sources.
struct PeriodicGrid : TransportSolver::Surroundings {
    static constexpr int width = 9;
    static constexpr int height = 7;
    static constexpr int cells = width * height;

    TransportSolver::Faces faces;
    std::vector<int> beyondCells;
    std::vector<double> out;
    std::vector<double> in;
    std::vector<Lanes> ownCoefficients{cells};
    std::vector<Lanes> b{cells};

    explicit PeriodicGrid(unsigned seed) {
        std::mt19937 engine(seed);
        const auto random = [&] { return std::uniform_real_distribution<>()(engine); };
        const auto addFace = [&](int first, double outward, double inward) {
            faces.first.push_back(first);
            out.push_back(outward);
            in.push_back(inward);
        };
        for (int i = 0; i < cells; ++i) {
            for (const int j : {i % width + 1 < width ? i + 1 : cells, i + width}) {
                if (j < cells) {
                    addFace(i, 10 + 5 * random(), 10 + 5 * random());
                    faces.second.push_back(j);
                }
            }
            // The last lane has nothing to solve, and the one before is a trace.
            b[i] = {{random(), random() - 0.4, 1e-30 * random(), 0}};
            ownCoefficients[i] = {{1, 1 + random(), 0.2, 1}};
        }
        for (int left = 0; left < cells; left += width) {
            const int right = left + width - 1;
            addFace(left, 10, 14);
            addFace(right, 14, 10);
            beyondCells.insert(beyondCells.end(), {right, left});
        }
    }

    void exchange(const std::vector<Lanes>& x, std::vector<Lanes>& beyond) override {
        for (std::size_t f = 0; f < beyondCells.size(); ++f) {
            beyond[f] = x[beyondCells[f]];
        }
    }
    void sum(double*, std::size_t) override {}

    /// The residuals that a solution to this relative tolerance leaves in a lane.
    std::vector<double> residuals(double relative, std::size_t lane) {
        TransportSolver solver(cells, faces, *this);
        solver.setFaces(out, in);
        std::vector<Lanes> x = b;
        EXPECT_TRUE(solver.solve(ownCoefficients, x, {relative, relative, {}, 200}).converged);

        std::vector<double> result(cells);
        for (int i = 0; i < cells; ++i) {
            result[i] = b[i][lane] - ownCoefficients[i][lane] * x[i][lane];
        }
        const std::size_t inner = faces.second.size();
        for (std::size_t f = 0; f < out.size(); ++f) {
            const int j = f < inner ? faces.second[f] : beyondCells[f - inner];
            const double flux = out[f] * x[faces.first[f]][lane] - in[f] * x[j][lane];
            result[faces.first[f]] -= flux;
            result[j] += f < inner ? flux : 0;
        }
        return result;
    }
};

constexpr std::array<double, Lanes::size> laneScales{1, 1, 1e-30, 0};

TEST(TransportSolver, SolvesEveryLaneToItsOwnScale) {
    for (unsigned seed = 0; seed < 5; ++seed) {
        for (std::size_t lane = 0; lane < Lanes::size; ++lane) {
            for (const double residual : PeriodicGrid(seed).residuals(1e-12, lane)) {
                EXPECT_LE(std::abs(residual), 1e-9 * laneScales[lane]);
            }
        }
    }
}

TEST(TransportSolver, ConservesAtALooseTolerance) {
    for (unsigned seed = 0; seed < 5; ++seed) {
        for (std::size_t lane = 0; lane < 3; ++lane) {
            double total = 0;
            double size = 0;
            for (const double residual : PeriodicGrid(seed).residuals(1e-2, lane)) {
                total += residual;
                size += std::abs(residual);
            }
            EXPECT_GT(size, 1e-6 * laneScales[lane]);
            EXPECT_LT(std::abs(total), 1e-11 * laneScales[lane]);
        }
    }
}

} // namespace

} // namespace ignis
