// SPDX-License-Identifier: GPL-3.0-or-later
// The solvers of the flow, against dense matrices and the textbook forms of their methods.
#include "core/numerics/ConjugateGradients.hpp"
#include "core/numerics/VectorSolver.hpp"

#include <Eigen/Dense>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace ignis::faceMatrix {

namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Cells joined at random, with up to six faces on a side of the diagonal, and some coupled faces
/// that meet in pairs. The matrix is diagonally dominant.
struct RandomEquations : Surroundings {
    static constexpr int cells = 40;

    Pattern pattern;
    std::vector<double> upper;
    std::vector<double> lower;
    std::vector<double> coupling;
    VectorXd diagonal = VectorXd::Zero(cells);
    MatrixXd inner = MatrixXd::Zero(cells, cells);
    MatrixXd coupled = MatrixXd::Zero(cells, cells);
    std::mt19937 engine;
    Arena arena;

    RandomEquations(unsigned seed, bool symmetric) : engine(seed) {
        pattern.cells = cells;
        for (int owner = 0; owner < cells; ++owner) {
            for (int other = owner + 1; other < std::min(owner + 7, cells); ++other) {
                if (random() < 0.55) {
                    pattern.owner.push_back(owner);
                    pattern.neighbour.push_back(other);
                    upper.push_back(inner(owner, other) = -random());
                    lower.push_back(inner(other, owner) = symmetric ? upper.back() : -random());
                }
            }
        }
        for (int first = 0; first < 5; ++first) {
            const int second = cells - 1 - first / 2;
            const double value = random();
            pattern.coupled.insert(pattern.coupled.end(), {first, second});
            coupling.insert(coupling.end(), {value, value});
            coupled(first, second) = coupled(second, first) = -value;
        }
        diagonal = 0.3 * randomVector() - (inner + coupled).rowwise().sum();
    }

    double random() { return std::uniform_real_distribution<>()(engine); }
    VectorXd randomVector() {
        return VectorXd::NullaryExpr(cells, [&] { return random(); });
    }

    MatrixXd matrix(const VectorXd& d) const { return inner + coupled + MatrixXd(d.asDiagonal()); }

    /// (P + L) P⁻¹ (P + U), with the pivots that give it the diagonal d if it is `factorised`.
    MatrixXd preconditioner(const VectorXd& d, bool factorised) const {
        VectorXd pivots = d;
        for (int i = 0; i < cells && factorised; ++i) {
            for (int j = 0; j < i; ++j) {
                pivots[i] -= inner(i, j) * inner(j, i) / pivots[j];
            }
        }
        const MatrixXd sum = inner + MatrixXd(pivots.asDiagonal());
        return MatrixXd(sum.triangularView<Eigen::Lower>()) * pivots.cwiseInverse().asDiagonal() *
               MatrixXd(sum.triangularView<Eigen::Upper>());
    }

    void exchange(const double* own, double* beyond, int width) override {
        for (std::size_t f = 0; f < coupling.size(); ++f) {
            std::copy_n(own + width * (f ^ 1U), width, beyond + width * f);
        }
    }
    void sum(double* /*values*/, std::size_t /*count*/) override {}
};

double scaledResidual(const MatrixXd& A, const VectorXd& b, const VectorXd& guess,
                      const VectorXd& x) {
    const VectorXd ofMean = A * VectorXd::Constant(b.size(), guess.mean());
    return (b - A * x).lpNorm<1>() / ((A * guess - ofMean).lpNorm<1>() + (b - ofMean).lpNorm<1>());
}

VectorXd textbookGradients(const MatrixXd& A, const MatrixXd& M, const VectorXd& b, VectorXd x,
                           int iterations) {
    const MatrixXd inverse = M.inverse();
    VectorXd r = b - A * x;
    VectorXd p = inverse * r;
    for (int i = 0; i < iterations; ++i) {
        const double old = r.dot(inverse * r);
        const double step = old / p.dot(A * p);
        x += step * p;
        r -= step * A * p;
        p = inverse * r + r.dot(inverse * r) / old * p;
    }
    return x;
}

VectorXd textbookVectorMethod(VectorSolver::Method method, const RandomEquations& equations,
                              const VectorXd& d, const VectorXd& b, VectorXd x, int iterations) {
    const MatrixXd A = equations.matrix(d);
    const bool stabilised = method == VectorSolver::Method::biCGStab;
    const MatrixXd inverse =
        (method == VectorSolver::Method::gaussSeidel
             ? MatrixXd(MatrixXd(A - equations.coupled).triangularView<Eigen::Lower>())
             : equations.preconditioner(d, stabilised))
            .inverse();
    const VectorXd shadow = b - A * x;
    VectorXd p = shadow;
    for (int i = 0; i < iterations; ++i) {
        const VectorXd r = b - A * x;
        if (!stabilised) {
            x += inverse * r;
            continue;
        }
        const VectorXd v = A * (inverse * p);
        const double alpha = shadow.dot(r) / shadow.dot(v);
        const VectorXd s = r - alpha * v;
        const VectorXd t = A * (inverse * s);
        const double omega = t.dot(s) / t.dot(t);
        x += inverse * (alpha * p + omega * s);
        const VectorXd next = s - omega * t;
        p = next + shadow.dot(next) / shadow.dot(r) * alpha / omega * (p - omega * v);
    }
    return x;
}

Outcome solveSymmetric(RandomEquations& equations, const VectorXd& b, VectorXd& x,
                       const Controls& controls) {
    return ConjugateGradients(equations.pattern, equations, equations.arena)
        .solve({equations.diagonal.data(), equations.upper.data(), equations.coupling.data(),
                b.data()},
               x.data(), controls);
}

TEST(ConjugateGradients, TakesTheTextbookIterates) {
    for (const int iterations : {1, 2, 6}) {
        RandomEquations equations(iterations, true);
        const MatrixXd A = equations.matrix(equations.diagonal);
        const VectorXd b = equations.randomVector();
        const VectorXd guess = equations.randomVector();
        VectorXd x = guess;
        const Outcome outcome = solveSymmetric(equations, b, x, {0, 0, 0, iterations});

        const MatrixXd M = equations.preconditioner(equations.diagonal, true);
        EXPECT_LT((x - textbookGradients(A, M, b, guess, iterations)).norm(), 1e-11);
        EXPECT_EQ(outcome.iterations, iterations);
        EXPECT_FALSE(outcome.converged);
        EXPECT_NEAR(outcome.initialResidual, scaledResidual(A, b, guess, guess), 1e-13);
        EXPECT_NEAR(outcome.finalResidual, scaledResidual(A, b, guess, x), 1e-13);
    }
}

TEST(ConjugateGradients, StopsWithinAnIterationOfItsTolerance) {
    for (unsigned seed = 0; seed < 6; ++seed) {
        RandomEquations equations(seed, true);
        const MatrixXd A = equations.matrix(equations.diagonal);
        const VectorXd b = equations.randomVector();
        const VectorXd guess = equations.randomVector();
        const Controls controls = seed % 2 == 0 ? Controls{1e-10, 0} : Controls{0, 1e-3};
        VectorXd x = guess;
        const Outcome outcome = solveSymmetric(equations, b, x, controls);
        EXPECT_TRUE(outcome.converged);
        EXPECT_LT(scaledResidual(A, b, guess, x), controls.target(outcome));

        x = guess;
        solveSymmetric(equations, b, x, {0, 0, 0, outcome.iterations - 2});
        EXPECT_GT(scaledResidual(A, b, guess, x), controls.target(outcome));
    }
}

TEST(ConjugateGradients, IteratesOnASolutionOnlyIfItMust) {
    RandomEquations equations(1, true);
    const VectorXd exact = equations.randomVector();
    const VectorXd b = equations.matrix(equations.diagonal) * exact;
    VectorXd x = exact;
    EXPECT_EQ(solveSymmetric(equations, b, x, {}).iterations, 0);
    EXPECT_EQ(x, exact);
    EXPECT_EQ(solveSymmetric(equations, b, x, {1e-6, 0, 3}).iterations, 3);
    EXPECT_LT((x - exact).norm(), 1e-12);

    const VectorXd zero = VectorXd::Zero(x.size());
    x = zero;
    EXPECT_TRUE(solveSymmetric(equations, zero, x, {1e-6, 0, 1}).singular);
    EXPECT_EQ(x, zero);
}

TEST(Wavefronts, PutOwnersFirstAndIndependentCellsTogether) {
    constexpr int side = 100; // several blocks
    Pattern grid;
    grid.cells = side * side;
    for (int cell = 0; cell < grid.cells; ++cell) {
        for (const int other : {cell + 1, cell + side}) {
            if (other < grid.cells && (other == cell + side || other % side != 0)) {
                grid.owner.push_back(cell);
                grid.neighbour.push_back(other);
            }
        }
    }
    const Wavefronts order(grid);
    const int rows = static_cast<int>(order.cells.size());
    int waiting = 0;
    for (int row = 0; row < rows; row += 2) {
        for (int slot = order.lower.firstSlot[row / 2]; slot < order.lower.firstSlot[row / 2 + 1];
             ++slot) {
            for (const int column : order.lower.columns[slot]) {
                EXPECT_TRUE(column < row || column == rows);
                waiting += column / 2 == row / 2 - 1 ? 1 : 0;
            }
        }
    }
    EXPECT_LT(waiting, grid.cells / 100);
    EXPECT_EQ(rows - std::count(order.cells.begin(), order.cells.end(), Wavefronts::noCell),
              grid.cells);
}

class VectorMethods : public testing::TestWithParam<VectorSolver::Method> {
protected:
    VectorSolver::Outcomes solve(const std::array<bool, 3>& chosen, const Controls& controls) {
        VectorSolver solver(equations.pattern, equations);
        Arena::Loan loan(equations.arena);
        const VectorSolver::Cells cells = solver.begin(GetParam(), loan);
        std::vector<VectorSolver::Triple> values(RandomEquations::cells);
        for (int cell = 0; cell < RandomEquations::cells; ++cell) {
            for (int i = 0; i < 3; ++i) {
                cells.diagonal[cell][i] = diagonals[i][cell];
                cells.source[cell][i] = b[cell];
                values[cell][i] = guess[cell];
            }
        }
        const auto outcomes = solver.solve(
            {equations.upper.data(), equations.lower.data(), equations.coupling.data()},
            values.data(), chosen, controls);
        for (int i = 0; i < 3; ++i) {
            x[i] = VectorXd::NullaryExpr(b.size(), [&](auto cell) { return values[cell][i]; });
        }
        return outcomes;
    }

    RandomEquations equations{3, false};
    VectorXd b = equations.randomVector();
    VectorXd guess = equations.randomVector();
    std::array<VectorXd, 3> diagonals{equations.diagonal, equations.diagonal + b,
                                      30 * equations.diagonal};
    std::array<VectorXd, 3> x;
};

TEST_P(VectorMethods, TakeTheTextbookIterates) {
    const auto outcomes = solve({true, true, false}, {0, 0, 0, 3});
    for (int i = 0; i < 2; ++i) {
        const MatrixXd A = equations.matrix(diagonals[i]);
        const VectorXd expected =
            textbookVectorMethod(GetParam(), equations, diagonals[i], b, guess, 3);
        EXPECT_LT((x[i] - expected).norm(), 1e-11);
        EXPECT_NEAR(outcomes[i].initialResidual, scaledResidual(A, b, guess, guess), 1e-13);
        EXPECT_NEAR(outcomes[i].finalResidual, scaledResidual(A, b, guess, x[i]), 1e-13);
    }
    EXPECT_EQ(x[2], guess);
}

TEST_P(VectorMethods, StopEachComponentAtItsTolerance) {
    const auto outcomes = solve({true, true, true}, {1e-9});
    for (int i = 0; i < 3; ++i) {
        EXPECT_TRUE(outcomes[i].converged);
        EXPECT_LT(scaledResidual(equations.matrix(diagonals[i]), b, guess, x[i]), 1e-9);
    }
    EXPECT_GT(outcomes[0].iterations, outcomes[1].iterations);
    EXPECT_GT(outcomes[1].iterations, outcomes[2].iterations);
}

INSTANTIATE_TEST_SUITE_P(VectorSolver, VectorMethods,
                         testing::Values(VectorSolver::Method::gaussSeidel,
                                         VectorSolver::Method::symmetricGaussSeidel,
                                         VectorSolver::Method::biCGStab));

} // namespace

} // namespace ignis::faceMatrix
