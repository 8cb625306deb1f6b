// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/scalars/TransportSolver.hpp"

#include "core/support/FloatingPointScope.hpp"

#include <algorithm>

namespace ignis {

namespace {

/// a/b, or 0 for a scalar that has nothing left to solve.
double quotientOrZero(double a, double b) {
    return std::isfinite(a / b) ? a / b : 0;
}

/// Calls work(index in a table, column) for the cells' rows.
template <class Work>
void forEachValue(std::size_t cells, std::size_t width, Work work) {
    for (std::size_t row = 0; row < cells * width; row += width) {
        for (std::size_t k = 0; k < width; k += Rows::group) {
#pragma GCC unroll 4
            for (std::size_t j = 0; j < Rows::group; ++j) {
                work(row + k + j, k + j);
            }
        }
    }
}

/// An error this far below the absolute tolerance needs no further fall: it is round-off, or that
/// of a trace of no consequence.
constexpr double negligibleShare = 1e-12;

/// BiCGStab takes over after a correction that leaves more than this share of an error.
constexpr double slowestFall = 0.3;

/// conserve() changes no value by more than this share of itself.
constexpr double maxConservationShare = 0.5;

} // namespace

TransportSolver::TransportSolver(const FaceGraph& graph, Surroundings& surroundings,
                                 double totalCells, Arena::Loan& loan)
    : graph_(graph), surroundings_(surroundings),
      totalCells_(totalCells), matrix_{loan.take(graph.innerFaces() + graph.coupledFaces()),
                                       loan.take(graph.innerFaces() + graph.coupledFaces()),
                                       loan.take(graph.cells()), loan.take(graph.cells()),
                                       loan.take<int>(graph.cells())},
      factors_(graph, matrix_, loan) {
    std::fill_n(matrix_.special, graph.cells(), -1);
}

void TransportSolver::setCell(std::size_t cell, double storage) {
    const FaceGraph::Link* links = graph_.links();
    const FaceGraph::Span span = graph_.spans()[cell];
    double outflow = 0;
    for (int e = span.below; e < span.above; ++e) {
        outflow += matrix_.in[links[e].face];
    }
    for (int e = span.above; e < span.open; ++e) {
        outflow += matrix_.out[links[e].face];
    }
    matrix_.storage[cell] = storage;
    matrix_.outflow[cell] = outflow;
}

Rows& TransportSolver::begin(std::size_t scalars, Arena::Loan& loan) {
    loan_ = &loan;
    scalars_ = scalars;
    const std::size_t width = Rows::widthFor(scalars);
    for (const int cell : matrix_.specialCells) {
        matrix_.special[cell] = -1;
    }
    matrix_.specialCells.clear();
    matrix_.additions.resize(0, width);
    residual_ = Rows(graph_.cells(), width, loan);
    solution_ = Rows(graph_.cells(), width, loan);
    swept_ = Rows(graph_.cells() + graph_.coupledFaces(), width, loan);
    sent_.resize(graph_.coupledFaces(), width);
    return residual_;
}

double* TransportSolver::additions(std::size_t cell) {
    Rows& rows = matrix_.additions;
    if (matrix_.special[cell] < 0) {
        matrix_.special[cell] = static_cast<int>(rows.size());
        matrix_.specialCells.push_back(static_cast<int>(cell));
        rows.resize(rows.size() + 1, rows.width());
        std::fill_n(rows[rows.size() - 1], rows.width(), 0.0);
    }
    return rows[matrix_.special[cell]];
}

/// rest = y - Â y. `meanwhile` runs while the messages are under way.
template <class Work>
void TransportSolver::findRest(const Rows& y, Rows& rest, double* squares, Work meanwhile) {
    factors_.sweepDown(y, swept_);
    for (std::size_t f = 0; f < sent_.size(); ++f) {
        std::copy_n(swept_[graph_.first(graph_.innerFaces() + f)], sent_.width(), sent_[f]);
    }
    surroundings_.beginExchange(sent_, swept_[graph_.cells()]);
    meanwhile();
    surroundings_.finishExchange();
    factors_.findRest(y, swept_, rest, squares);
}

/// Records how far each error has fallen, and tells whether any has further to go.
bool TransportSolver::anyAbove(const double* squares) {
    bool above = false;
    for (std::size_t k = 0; k < scalars_; ++k) {
        result_.reduction[k] = std::sqrt(quotientOrZero(squares[k], firstSquares_[k]));
        above = above || squares[k] > targetSquares_[k];
    }
    return above;
}

/// Takes the residual itself as the correction. Returns whether there is more to do.
bool TransportSolver::iterateWhileFast(const Tolerance& tolerance) {
    const std::size_t width = residual_.width();
    const std::size_t values = graph_.cells() * width;
    sums_.resize(3, width);
    sums_.setZero();
    factors_.start(residual_, sums_);
    totals_.assign(sums_[0], sums_[0] + width);
    double* const before = sums_[1];
    double* const after = sums_[2];

    // The first residual is the first solution. Its errors are summed together with the second's.
    std::swap(residual_, solution_);
    findRest(solution_, residual_, after, [] {});
    surroundings_.sum(before, 2 * width);
    firstSquares_.assign(before, before + width);
    targetSquares_.assign(width, 0.0);
    for (std::size_t k = 0; k < scalars_; ++k) {
        const double first = std::sqrt(before[k]);
        const double absolute = tolerance.absolute[k] * std::sqrt(totalCells_);
        const double asked = std::max(absolute, tolerance.relative * first);
        const double target =
            std::max(std::min(asked, tolerance.required * first), negligibleShare * absolute);
        targetSquares_[k] = target * target;
    }

    // conserve() makes one more correction, which costs nothing and gains as the last one did.
    const auto goesOn = [&] {
        double* const expected = sums_[0];
        for (std::size_t k = 0; k < scalars_; ++k) {
            const double fall = quotientOrZero(after[k], slowestFall * slowestFall * before[k]);
            expected[k] = after[k] * std::min(fall, 1.0);
        }
        return anyAbove(expected);
    };
    for (result_.iterations = 1; goesOn(); ++result_.iterations) {
        for (std::size_t k = 0; k < scalars_; ++k) {
            const double fast = std::max(slowestFall * slowestFall * before[k], targetSquares_[k]);
            if (after[k] > fast || result_.iterations == tolerance.maxIterations) {
                return true;
            }
        }
        std::copy_n(after, width, before);
        std::fill_n(after, width, 0.0);
        findRest(residual_, residual_, after, [&] {
            double* __restrict x = solution_[0];
            const double* __restrict r = residual_[0];
            forEachValue(1, values, [&](std::size_t i, std::size_t) { x[i] += r[i]; });
        });
        surroundings_.sum(after, width);
    }
    return false;
}

/// Each scalar has its own coefficients. One that is done takes no further steps.
void TransportSolver::iterateBiCGStab(int maxIterations) {
    const std::size_t cells = graph_.cells();
    const std::size_t width = residual_.width();
    for (Rows& table : krylov_) {
        table = Rows(cells, width, *loan_);
        std::copy_n(residual_[0], cells * width, table[0]);
    }
    double* const x = solution_[0];
    double* const r = residual_[0];
    double* const p = krylov_[0][0];
    double* const v = krylov_[1][0];
    double* const t = krylov_[2][0];
    const double* const shadow = krylov_[3][0];

    std::vector<double> overlap(sums_[2], sums_[2] + width);
    std::vector<double> squares(overlap);
    std::vector<double> alpha(width);
    std::vector<double> omega(width);
    std::vector<double> beta(width);
    sums_.resize(5, width);
    Rows& sums = sums_;
    const auto active = [&](std::size_t k) { return squares[k] > targetSquares_[k]; };

    for (; result_.iterations < maxIterations; ++result_.iterations) {
        // v = Â p. The squares that the iteration before estimated are summed in earnest here.
        findRest(krylov_[0], krylov_[1], sums[0], [] {});
        sums.setZero();
        forEachValue(cells, width, [&](std::size_t i, std::size_t k) {
            v[i] = p[i] - v[i];
            sums[0][k] += shadow[i] * v[i];
            sums[1][k] += r[i] * r[i];
        });
        surroundings_.sum(sums[0], 2 * width);
        squares.assign(sums[1], sums[1] + width);
        if (!anyAbove(squares.data())) {
            return;
        }
        for (std::size_t k = 0; k < width; ++k) {
            alpha[k] = active(k) ? quotientOrZero(overlap[k], sums[0][k]) : 0;
        }
        forEachValue(cells, width, [&](std::size_t i, std::size_t k) { r[i] -= alpha[k] * v[i]; });

        // t = Â r
        findRest(residual_, krylov_[2], sums[0], [&] {
            forEachValue(cells, width,
                         [&](std::size_t i, std::size_t k) { x[i] += alpha[k] * p[i]; });
        });
        sums.setZero();
        forEachValue(cells, width, [&](std::size_t i, std::size_t k) {
            t[i] = r[i] - t[i];
            sums[0][k] += t[i] * r[i];
            sums[1][k] += t[i] * t[i];
            sums[2][k] += shadow[i] * r[i];
            sums[3][k] += shadow[i] * t[i];
            sums[4][k] += r[i] * r[i];
        });
        surroundings_.sum(sums[0], 5 * width);
        for (std::size_t k = 0; k < width; ++k) {
            omega[k] = active(k) ? quotientOrZero(sums[0][k], sums[1][k]) : 0;
            const double nextOverlap = sums[2][k] - omega[k] * sums[3][k];
            beta[k] = quotientOrZero(nextOverlap, overlap[k]) * quotientOrZero(alpha[k], omega[k]);
            overlap[k] = nextOverlap;
            // The difference cannot resolve a greater fall than this.
            constexpr double resolution = 1e-12;
            squares[k] = std::max(sums[4][k] - omega[k] * sums[0][k], resolution * sums[4][k]);
        }
        forEachValue(cells, width, [&](std::size_t i, std::size_t k) {
            x[i] += omega[k] * r[i];
            r[i] -= omega[k] * t[i];
            p[i] = r[i] + beta[k] * (p[i] - omega[k] * v[i]);
        });
        if (!anyAbove(squares.data())) {
            ++result_.iterations;
            return;
        }
    }
    result_.converged = false;
}

/// The faces cancel in the sum of the equations, which leaves Σ a x = Σ b.
void TransportSolver::conserve() {
    const std::size_t width = solution_.width();
    sums_.resize(2, width);
    sums_.setZero();
    // The remaining residual is itself an estimate of the remaining error.
    factors_.finish(solution_, residual_, sums_);
    for (const int cell : matrix_.specialCells) {
        const double* added = matrix_.additions[matrix_.special[cell]];
        for (std::size_t k = 0; k < scalars_; ++k) {
            sums_[0][k] += added[k] * solution_[cell][k];
            sums_[1][k] += added[k] * std::abs(solution_[cell][k]);
        }
    }
    for (std::size_t k = 0; k < scalars_; ++k) {
        sums_[0][k] = totals_[k] - sums_[0][k];
    }
    surroundings_.sum(sums_[0], 2 * width);
    lackingShare_.resize(scalars_);
    for (std::size_t k = 0; k < scalars_; ++k) {
        lackingShare_[k] = std::clamp(quotientOrZero(sums_[0][k], sums_[1][k]),
                                      -maxConservationShare, maxConservationShare);
    }
}

const TransportSolver::Result& TransportSolver::solve(const Tolerance& tolerance) {
    const FloatingPointScope scope;
    result_.converged = true;
    result_.reduction.resize(scalars_);
    factors_.factorise(scalars_);
    if (iterateWhileFast(tolerance)) {
        iterateBiCGStab(tolerance.maxIterations);
    }
    conserve();
    return result_;
}

} // namespace ignis
