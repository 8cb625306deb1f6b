// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/ConjugateGradients.hpp"

#include <algorithm>
#include <cmath>

namespace ignis::faceMatrix {

namespace {

using Triangle = Wavefronts::Triangle;

/// The true residual costs half an iteration. So it is estimated from the preconditioned one, and
/// measured once that is within these factors of the target: first, and after a measurement.
constexpr double firstMargin = 2;
constexpr double laterMargin = 1.1;

/// The least share of its diagonal that a pivot keeps, where round-off would cancel it.
constexpr double leastPivotShare = 1e-15;

/// Calls visit(row, product) for each row, where the product is that of the triangle with x.
template <class Visit>
[[gnu::always_inline]] inline void risingRows(const Triangle& triangle, const double* regular,
                                              const double* extra, const double* x, Visit visit) {
    const auto* const columns = triangle.columns.data();
    const int rows = static_cast<int>(triangle.columns.size());
    const int extras = static_cast<int>(triangle.extras.size());
    int next = 0;
    int longRow = extras > 0 ? triangle.extras[0].row : -1;
    for (int row = 0; row < rows; ++row, regular += Triangle::width) {
        double product = regular[0] * x[columns[row][0]] + regular[1] * x[columns[row][1]] +
                         regular[2] * x[columns[row][2]];
        while (__builtin_expect(row == longRow, 0)) {
            product += extra[next] * x[triangle.extras[next].column];
            longRow = ++next < extras ? triangle.extras[next].row : -1;
        }
        visit(row, product);
    }
}

template <class Visit>
[[gnu::always_inline]] inline void fallingRows(const Triangle& triangle, const double* regular,
                                               const double* extra, const double* x, Visit visit) {
    const auto* const columns = triangle.columns.data();
    const int rows = static_cast<int>(triangle.columns.size());
    int next = static_cast<int>(triangle.extras.size()) - 1;
    int longRow = next >= 0 ? triangle.extras[next].row : -1;
    regular += Triangle::width * triangle.columns.size();
    for (int row = rows - 1; row >= 0; --row) {
        regular -= Triangle::width;
        double product = regular[0] * x[columns[row][0]] + regular[1] * x[columns[row][1]] +
                         regular[2] * x[columns[row][2]];
        while (__builtin_expect(row == longRow, 0)) {
            product += extra[next] * x[triangle.extras[next].column];
            longRow = --next >= 0 ? triangle.extras[next].row : -1;
        }
        visit(row, product);
    }
}

/// Walks through a triangle's entries, row after row.
class RowWalk {
public:
    RowWalk(const Triangle& triangle, double* regular, double* extra)
        : triangle_(triangle), regular_(regular), extra_(extra) {}

    /// Calls visit(entry, column, face) for each entry of the row.
    template <class Visit>
    [[gnu::always_inline]] void through(int row, Visit visit) {
#pragma GCC unroll 3
        for (int k = 0; k < Triangle::width; ++k) {
            visit(regular_[Triangle::width * std::size_t(row) + k], triangle_.columns[row][k],
                  triangle_.faces[row][k]);
        }
        const auto& extras = triangle_.extras;
        for (std::size_t e = next_; e < extras.size() && extras[e].row <= row; ++e) {
            if (extras[e].row < row) {
                next_ = e + 1;
            } else {
                visit(extra_[e], extras[e].column, extras[e].face);
            }
        }
    }

private:
    const Triangle& triangle_;
    double* regular_;
    double* extra_;
    std::size_t next_ = 0;
};

} // namespace

ConjugateGradients::ConjugateGradients(const Pattern& pattern, Surroundings& surroundings,
                                       Workspace& workspace)
    : surroundings_(surroundings), workspace_(workspace), order_(pattern), rows_(pattern.cells),
      coupling_(pattern.coupled.size()), own_(coupling_.size()), beyond_(coupling_.size()) {}

void ConjugateGradients::claimMemory() {
    const auto vectors = {&pivotRoot_, &excess_,    &change_,      &residual_,
                          &direction_, &sweptBack_, &sweptForward_};
    const std::size_t length = rows_ + 1; // with the column of unused places
    double* free = workspace_.atLeast((vectors.size() + 2 * Triangle::width) * length +
                                      order_.lower.extras.size() + order_.upper.extras.size());
    for (double** values : vectors) {
        *values = free;
        free += length;
        free[-1] = 0;
    }
    lower_.regular = free;
    upper_.regular = lower_.regular + Triangle::width * length;
    lower_.extra = upper_.regular + Triangle::width * length;
    upper_.extra = lower_.extra + order_.lower.extras.size();
}

void ConjugateGradients::fetchBeyond(const double* values) {
    for (std::size_t f = 0; f < own_.size(); ++f) {
        own_[f] = values[order_.coupledRows[f]];
    }
    surroundings_.exchange(own_.data(), beyond_.data(), 1);
}

/// Scales the matrix and finds the first residual.
ConjugateGradients::Norms ConjugateGradients::prepare(const Equations& equations, const double* x) {
    // Three vectors are borrowed until the iteration starts.
    double* const guess = change_;
    double* const inverseRoot = direction_;
    double* const coupledImage = sweptBack_;
    double* const coupledSum = sweptForward_;

    double totals[] = {0, static_cast<double>(rows_)};
    for (int row = 0; row < rows_; ++row) {
        totals[0] += guess[row] = x[order_.cells[row]];
        coupledImage[row] = coupledSum[row] = 0;
    }
    surroundings_.sum(totals, 2);
    const double mean = totals[0] / totals[1];
    fetchBeyond(guess);
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        coupledImage[order_.coupledRows[f]] -= equations.coupling[f] * beyond_[f];
        coupledSum[order_.coupledRows[f]] -= equations.coupling[f];
    }

    Norms norms{0, 0, 0};
    RowWalk below(order_.lower, lower_.regular, lower_.extra);
    RowWalk above(order_.upper, upper_.regular, upper_.extra);
    for (int row = 0; row < rows_; ++row) {
        const double diagonal = equations.diagonal[order_.cells[row]];
        const double source = equations.source[order_.cells[row]];
        double image = diagonal * guess[row] + coupledImage[row];
        double rowSum = diagonal + coupledSum[row];
        double pivot = diagonal;
        double swept = 0;
        const auto load = [&](double& entry, int column, int face) {
            entry = face == Triangle::noFace ? 0 : equations.offDiagonal[face];
            image += entry * guess[column];
            rowSum += entry;
        };
        above.through(row, load);
        below.through(row, [&](double& entry, int column, int face) {
            load(entry, column, face);
            entry *= inverseRoot[column];
            pivot -= entry * entry;
            swept += entry * residual_[column];
        });
        pivotRoot_[row] = std::sqrt(std::max(pivot, leastPivotShare * diagonal + leastDivisor));
        const double inverse = inverseRoot[row] = 1 / pivotRoot_[row];
        below.through(row, [&](double& entry, int, int) { entry *= inverse; });
        excess_[row] = diagonal * inverse * inverse - 2;
        residual_[row] = (source - image - swept) * inverse;
        norms.residual += std::abs(source - image);
        norms.scale += std::abs(image - rowSum * mean) + std::abs(source - rowSum * mean);
        norms.squared += residual_[row] * residual_[row];
    }

    RowWalk again(order_.upper, upper_.regular, upper_.extra);
    for (int row = 0; row < rows_; ++row) {
        const double inverse = inverseRoot[row];
        again.through(
            row, [&](double& entry, int column, int) { entry *= inverse * inverseRoot[column]; });
        change_[row] = 0;
    }
    fetchBeyond(inverseRoot);
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        coupling_[f] = equations.coupling[f] * own_[f] * beyond_[f];
    }

    double sums[] = {norms.residual, norms.scale, norms.squared};
    surroundings_.sum(sums, 3);
    return {sums[0], sums[1] + leastScale, sums[2]};
}

/// Takes a step along the old direction, and starts on the image of the new one.
void ConjugateGradients::advanceAndSweepBack(double step, double memory) {
    fallingRows(order_.upper, upper_.regular, upper_.extra, sweptBack_,
                [&](int row, double product) {
                    const double old = sweptBack_[row];
                    const double residual = residual_[row] - step * (old + sweptForward_[row]);
                    const double direction = residual + memory * direction_[row];
                    const double swept = direction - product;
                    change_[row] += step * old;
                    residual_[row] = residual;
                    direction_[row] = direction;
                    sweptBack_[row] = swept;
                    sweptForward_[row] = direction + excess_[row] * swept;
                });
}

ConjugateGradients::Products ConjugateGradients::sweepForward() {
    fetchBeyond(sweptBack_);
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        sweptForward_[order_.coupledRows[f]] -= coupling_[f] * beyond_[f];
    }
    Products own{0, 0, 0, 0};
    risingRows(order_.lower, lower_.regular, lower_.extra, sweptForward_,
               [&](int row, double product) {
                   const double image = sweptBack_[row] + (sweptForward_[row] -= product);
                   own.pq += direction_[row] * image;
                   own.rq += residual_[row] * image;
                   own.qq += image * image;
                   own.rr += residual_[row] * residual_[row];
               });
    double sums[] = {own.pq, own.rq, own.qq, own.rr};
    surroundings_.sum(sums, 4);
    return {sums[0], sums[1], sums[2], sums[3]};
}

/// Takes a step, and returns Σ|b - A x|.
double ConjugateGradients::advanceAndMeasure(double step) {
    double norm = 0;
    risingRows(order_.lower, lower_.regular, lower_.extra, residual_, [&](int row, double product) {
        change_[row] += step * sweptBack_[row];
        residual_[row] -= step * (sweptBack_[row] + sweptForward_[row]);
        norm += std::abs(residual_[row] + product) * pivotRoot_[row];
    });
    double total = norm;
    surroundings_.sum(&total, 1);
    return total;
}

Outcome ConjugateGradients::solve(const Equations& equations, double* x, const Controls& controls) {
    claimMemory();
    const Norms first = prepare(equations, x);
    Outcome outcome;
    outcome.initialResidual = first.residual / first.scale;

    double measuredNorm = std::sqrt(first.squared); // preconditioned, at the latest measurement
    double margin = firstMargin;
    double step = 0; // that has yet to be taken
    double memory = 0;
    for (bool goesOn = controls.goesOn(outcome, outcome.initialResidual); goesOn;) {
        advanceAndSweepBack(step, memory);
        const Products products = sweepForward();
        if (std::abs(products.pq) < leastDivisor * first.scale || products.rr < leastDivisor) {
            controls.goesOn(outcome, advanceAndMeasure(0) / first.scale);
            outcome.singular = true;
            break;
        }
        step = products.rr / products.pq;
        const double squared =
            std::max(products.rr - step * (2 * products.rq - step * products.qq), 0.0);
        memory = squared / products.rr;
        ++outcome.iterations;

        // Below this share of the old one, the predicted norm is round-off.
        constexpr double leastPredictable = 1e-12;
        const double norm = std::sqrt(squared);
        if (norm * outcome.finalResidual <= margin * controls.target(outcome) * measuredNorm ||
            memory < leastPredictable || outcome.iterations >= controls.maxIterations) {
            goesOn = controls.goesOn(outcome, advanceAndMeasure(step) / first.scale);
            measuredNorm = norm;
            margin = laterMargin;
            step = 0;
        }
    }
    for (int row = 0; row < rows_; ++row) {
        x[order_.cells[row]] += change_[row] / pivotRoot_[row];
    }
    return outcome;
}

} // namespace ignis::faceMatrix
