// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/ConjugateGradients.hpp"

#include "core/simd/Pair.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ignis::faceMatrix {

namespace {

using Triangle = Wavefronts::Triangle;

/// The true residual costs half an iteration. So it is estimated from the preconditioned one, and
/// measured once that is within these factors of the target: first, and after a measurement.
constexpr double firstMargin = 2;
constexpr double laterMargin = 1.1;

/// The least share of its diagonal that a pivot keeps, where round-off would cancel it.
constexpr double leastPivotShare = 1e-15;

inline Pair valuesAt(const double* values, const std::array<int, 2>& indices) {
    return {values[indices[0]], values[indices[1]]};
}

/// Calls visit(slot) for the slots of the pair that starts with this row.
template <class Visit>
[[gnu::always_inline]] inline void forEachSlot(const Triangle& triangle, std::size_t row,
                                               Visit visit) {
    std::size_t slot = triangle.firstSlot[row / 2];
    const std::size_t end = triangle.firstSlot[row / 2 + 1];
#pragma GCC unroll 3
    for (int k = 0; k < Triangle::leastSlots; ++k) {
        visit(slot++);
    }
    while (__builtin_expect(slot < end, 0)) {
        visit(slot++);
    }
}

/// A pair's rows of the triangle, times x.
[[gnu::always_inline]] inline Pair rowsTimes(const Triangle& triangle, const double* entries,
                                             std::size_t row, const double* x) {
    Pair product = -0.0; // which the compiler need not add
    forEachSlot(triangle, row, [&](std::size_t slot) {
        product += Pair::load(entries + 2 * slot) * valuesAt(x, triangle.columns[slot]);
    });
    return product;
}

} // namespace

ConjugateGradients::ConjugateGradients(const Pattern& pattern, Surroundings& surroundings,
                                       Arena& arena)
    : surroundings_(surroundings), arena_(arena), order_(pattern),
      hasFaces_(!pattern.owner.empty()), cells_(pattern.cells),
      rows_(static_cast<int>(order_.cells.size())), coupling_(pattern.coupled.size()),
      own_(coupling_.size()), beyond_(coupling_.size()) {}

void ConjugateGradients::claimMemory(Arena::Loan& loan) {
    lower_ = loan.take(2 * order_.lower.columns.size());
    upper_ = loan.take(2 * order_.upper.columns.size());
    for (double** values :
         {&pivotRoot_, &excess_, &change_, &residual_, &direction_, &sweptBack_, &sweptForward_}) {
        *values = loan.take(rows_ + 1);
        (*values)[rows_] = 0; // the column of unused places
    }
}

void ConjugateGradients::fetchBeyond(const double* values) {
    for (std::size_t f = 0; f < own_.size(); ++f) {
        own_[f] = values[order_.coupledRows[f]];
    }
    surroundings_.exchange(own_.data(), beyond_.data(), 1);
}

/// Puts the cells' values into the rows of vectors that are free until the iteration starts, for
/// factorise(). Returns the mean of x.
double ConjugateGradients::gather(const Equations& equations, const double* x) {
    double* const guess = change_;
    double* const diagonal = excess_;
    double* const source = residual_;
    double* const coupledImage = sweptBack_;
    double* const coupledSum = sweptForward_;
    double total = 0;
    for (int row = 0; row < rows_; ++row) {
        const int cell = order_.cells[row];
        const bool used = cell != Wavefronts::noCell;
        total += guess[row] = used ? x[cell] : 0;
        diagonal[row] = used ? equations.diagonal[cell] : 0;
        source[row] = used ? equations.source[cell] : 0;
        coupledImage[row] = coupledSum[row] = 0;
    }
    fetchBeyond(guess);
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        coupledImage[order_.coupledRows[f]] -= equations.coupling[f] * beyond_[f];
        coupledSum[order_.coupledRows[f]] -= equations.coupling[f];
    }
    double totals[] = {total, static_cast<double>(cells_)};
    surroundings_.sum(totals, 2);
    return totals[0] / totals[1];
}

/// Finds the first residual and the pivots, and scales the matrix.
IGNIS_ALSO_WITH_FMA [[gnu::flatten]] ConjugateGradients::Norms
ConjugateGradients::factorise(const Equations& equations, double mean) {
    const double noFaces = 0;
    const double* const ofFaces = hasFaces_ ? equations.offDiagonal : &noFaces;
    const double* const guess = change_;
    const std::size_t rows = rows_;
    Pair residual = 0;
    Pair scale = 0;
    for (std::size_t row = 0; row < rows; row += 2) {
        const Pair diagonal = Pair::load(excess_ + row);
        Pair image = diagonal * Pair::load(guess + row) + Pair::load(sweptBack_ + row);
        Pair rowSum = diagonal + Pair::load(sweptForward_ + row);
        for (const auto& side : {std::pair(&order_.lower, lower_), {&order_.upper, upper_}}) {
            const Triangle& triangle = *side.first;
            double* const entries = side.second;
            forEachSlot(triangle, row, [&](std::size_t slot) {
                const std::array<int, 2> columns = triangle.columns[slot];
                const Pair entry = valuesAt(ofFaces, triangle.faces[slot]);
                entry.store(entries + 2 * slot); // the zero beyond the last row cancels unused ones
                image += entry * valuesAt(guess, columns);
                rowSum += entry * unitStep(rows_ - 1 - Pair(columns[0], columns[1]));
            });
        }
        const Pair source = Pair::load(residual_ + row);
        (source - image).store(residual_ + row);
        residual += abs(source - image);
        scale += abs(image - rowSum * mean) + abs(source - rowSum * mean);
    }

    double* const inverseRoot = direction_;
    for (std::size_t row = 0; row < rows; row += 2) {
        const Pair diagonal = Pair::load(excess_ + row);
        Pair pivot = diagonal;
        forEachSlot(order_.lower, row, [&](std::size_t slot) {
            const Pair entry =
                Pair::load(lower_ + 2 * slot) * valuesAt(inverseRoot, order_.lower.columns[slot]);
            entry.store(lower_ + 2 * slot);
            pivot -= entry * entry;
        });
        const Pair root = sqrt(max(pivot, leastPivotShare * diagonal + leastDivisor));
        root.store(pivotRoot_ + row);
        (1 / root).store(inverseRoot + row);
    }

    Pair squared = 0;
    for (std::size_t row = 0; row < rows; row += 2) {
        const Pair inverse = Pair::load(inverseRoot + row);
        const Pair swept = inverse * (Pair::load(residual_ + row) -
                                      rowsTimes(order_.lower, lower_, row, residual_));
        swept.store(residual_ + row);
        squared += swept * swept;
        forEachSlot(order_.lower, row, [&](std::size_t slot) {
            (inverse * Pair::load(lower_ + 2 * slot)).store(lower_ + 2 * slot);
        });
        forEachSlot(order_.upper, row, [&](std::size_t slot) {
            const Pair beyond = valuesAt(inverseRoot, order_.upper.columns[slot]);
            (inverse * beyond * Pair::load(upper_ + 2 * slot)).store(upper_ + 2 * slot);
        });
        (Pair::load(excess_ + row) * inverse * inverse - 2).store(excess_ + row);
        Pair(0).store(change_ + row);
    }
    fetchBeyond(inverseRoot);
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        coupling_[f] = equations.coupling[f] * own_[f] * beyond_[f];
    }

    double sums[] = {residual.sum(), scale.sum(), squared.sum()};
    surroundings_.sum(sums, 3);
    return {sums[0], sums[1] + leastScale, sums[2]};
}

/// Takes a step along the old direction, and starts on the image of the new one.
IGNIS_ALSO_WITH_FMA void ConjugateGradients::advanceAndSweepBack(double step, double memory) {
    for (std::size_t row = rows_; row > 0;) {
        row -= 2;
        const Pair old = Pair::load(sweptBack_ + row);
        const Pair residual =
            Pair::load(residual_ + row) - step * (old + Pair::load(sweptForward_ + row));
        const Pair direction = residual + memory * Pair::load(direction_ + row);
        const Pair swept = direction - rowsTimes(order_.upper, upper_, row, sweptBack_);
        (Pair::load(change_ + row) + step * old).store(change_ + row);
        residual.store(residual_ + row);
        direction.store(direction_ + row);
        swept.store(sweptBack_ + row);
        (direction + Pair::load(excess_ + row) * swept).store(sweptForward_ + row);
    }
}

IGNIS_ALSO_WITH_FMA ConjugateGradients::Products ConjugateGradients::sweepForward() {
    fetchBeyond(sweptBack_);
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        sweptForward_[order_.coupledRows[f]] -= coupling_[f] * beyond_[f];
    }
    Pair pq = 0;
    Pair rq = 0;
    Pair qq = 0;
    Pair rr = 0;
    const std::size_t rows = rows_;
    for (std::size_t row = 0; row < rows; row += 2) {
        const Pair swept =
            Pair::load(sweptForward_ + row) - rowsTimes(order_.lower, lower_, row, sweptForward_);
        swept.store(sweptForward_ + row);
        const Pair image = Pair::load(sweptBack_ + row) + swept;
        const Pair residual = Pair::load(residual_ + row);
        pq += Pair::load(direction_ + row) * image;
        rq += residual * image;
        qq += image * image;
        rr += residual * residual;
    }
    double sums[] = {pq.sum(), rq.sum(), qq.sum(), rr.sum()};
    surroundings_.sum(sums, 4);
    return {sums[0], sums[1], sums[2], sums[3]};
}

/// Takes a step, and returns Σ|b - A x|.
IGNIS_ALSO_WITH_FMA double ConjugateGradients::advanceAndMeasure(double step) {
    Pair norm = 0;
    const std::size_t rows = rows_;
    for (std::size_t row = 0; row < rows; row += 2) {
        const Pair back = Pair::load(sweptBack_ + row);
        const Pair residual =
            Pair::load(residual_ + row) - step * (back + Pair::load(sweptForward_ + row));
        (Pair::load(change_ + row) + step * back).store(change_ + row);
        residual.store(residual_ + row);
        norm += abs(residual + rowsTimes(order_.lower, lower_, row, residual_)) *
                Pair::load(pivotRoot_ + row);
    }
    double total = norm.sum();
    surroundings_.sum(&total, 1);
    return total;
}

Outcome ConjugateGradients::solve(const Equations& equations, double* x, const Controls& controls) {
    Arena::Loan loan(arena_);
    claimMemory(loan);
    const Norms first = factorise(equations, gather(equations, x));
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
        if (const int cell = order_.cells[row]; cell != Wavefronts::noCell) {
            x[cell] += change_[row] / pivotRoot_[row];
        }
    }
    return outcome;
}

} // namespace ignis::faceMatrix
