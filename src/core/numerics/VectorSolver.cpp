// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/VectorSolver.hpp"

#include "core/simd/Pair.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ignis::faceMatrix {

namespace {

using Triple = VectorSolver::Triple;

inline Triple operator+(const Triple& a, const Triple& b) {
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
inline Triple operator-(const Triple& a, const Triple& b) {
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
inline Triple operator*(const Triple& a, const Triple& b) {
    return {a[0] * b[0], a[1] * b[1], a[2] * b[2]};
}
inline Triple operator*(double a, const Triple& b) {
    return {a * b[0], a * b[1], a * b[2]};
}
inline void operator+=(Triple& a, const Triple& b) {
    a = a + b;
}
inline void operator-=(Triple& a, const Triple& b) {
    a = a - b;
}
inline Triple magnitudes(const Triple& a) {
    return {std::abs(a[0]), std::abs(a[1]), std::abs(a[2])};
}

std::array<Triple, 2> sumBoth(Surroundings& surroundings, const Triple& a, const Triple& b) {
    double sums[] = {a[0], a[1], a[2], b[0], b[1], b[2]};
    surroundings.sum(sums, 6);
    return {{{sums[0], sums[1], sums[2]}, {sums[3], sums[4], sums[5]}}};
}

Triple sumOne(Surroundings& surroundings, Triple a) {
    surroundings.sum(a.data(), a.size());
    return a;
}

} // namespace

VectorSolver::VectorSolver(const Pattern& pattern, Surroundings& surroundings)
    : surroundings_(surroundings), cells_(pattern.cells), firstFace_(cells_ + 1),
      neighbour_(pattern.neighbour), coupled_(pattern.coupled), own_(coupled_.size()),
      beyond_(coupled_.size()) {
    for (const int owner : pattern.owner) {
        ++firstFace_[owner + 1];
    }
    std::partial_sum(firstFace_.begin(), firstFace_.end(), firstFace_.begin());
}

VectorSolver::Cells VectorSolver::begin(Method method, Arena::Loan& loan) {
    method_ = method;
    const std::array vectors = {&diagonal_, &inversePivot_, &residual_,  &correction_,
                                &image_,    &shadow_,       &direction_, &imageOfDirection_};
    const std::size_t count = vectors.size() - (method == Method::biCGStab ? 0 : 3);
    for (std::size_t i = 0; i < count; ++i) {
        *vectors[i] = loan.take<Triple>(cells_);
    }
    return {diagonal_, residual_};
}

/// Adds the coupled faces' part of the product with the matrix.
void VectorSolver::addCoupled(const Triple* values, Triple* image) {
    for (std::size_t f = 0; f < coupled_.size(); ++f) {
        own_[f] = values[coupled_[f]];
    }
    surroundings_.exchange(reinterpret_cast<const double*>(own_.data()),
                           reinterpret_cast<double*>(beyond_.data()), 3);
    for (std::size_t f = 0; f < coupled_.size(); ++f) {
        image[coupled_[f]] -= faces_.coupling[f] * beyond_[f];
    }
}

/// Finds the pivots, the scale of residuals and the first residual, of which correction_ gets a
/// copy. Returns its norm.
IGNIS_ALSO_WITH_FMA Triple VectorSolver::prepare(const Triple* x) {
    Triple total{};
    for (int cell = 0; cell < cells_; ++cell) {
        total += x[cell];
        inversePivot_[cell] = diagonal_[cell];
        image_[cell] = {};
        correction_[cell][0] = 0; // the sum of the row's entries beside the diagonal
    }
    const auto [sum, count] = sumBoth(surroundings_, total, {static_cast<double>(cells_)});
    const Triple mean = 1 / count[0] * sum;
    addCoupled(x, image_);
    for (std::size_t f = 0; f < coupled_.size(); ++f) {
        correction_[coupled_[f]][0] -= faces_.coupling[f];
    }

    const bool factorises = method_ == Method::biCGStab;
    Triple norm{};
    Triple scale{};
    for (int cell = 0; cell < cells_; ++cell) {
        const Triple own = x[cell];
        const Triple pivot = inversePivot_[cell];
        const Triple inverse{1 / pivot[0], 1 / pivot[1], 1 / pivot[2]};
        Triple image = image_[cell] + diagonal_[cell] * own;
        double rowSum = correction_[cell][0];
        for (int f = firstFace_[cell]; f < firstFace_[cell + 1]; ++f) {
            const int other = neighbour_[f];
            const double upper = faces_.upper[f];
            const double lower = faces_.lower[f];
            image += upper * x[other];
            rowSum += upper;
            image_[other] += lower * own;
            correction_[other][0] += lower;
            if (factorises) {
                inversePivot_[other] -= upper * lower * inverse;
            }
        }
        const Triple imageOfMean = diagonal_[cell] * mean + rowSum * mean;
        const Triple source = residual_[cell];
        scale += magnitudes(image - imageOfMean) + magnitudes(source - imageOfMean);
        norm += magnitudes(source - image);
        inversePivot_[cell] = inverse;
        correction_[cell] = residual_[cell] = source - image;
    }
    const auto [norms, scales] = sumBoth(surroundings_, norm, scale);
    scale_ = scales + Triple{leastScale, leastScale, leastScale};
    return norms;
}

/// Replaces the values by their product with M⁻¹, and finds the product of the matrix with that.
IGNIS_ALSO_WITH_FMA void VectorSolver::precondition(Triple* values, Triple* image) {
    for (int cell = 0; cell < cells_; ++cell) {
        const Triple own = inversePivot_[cell] * values[cell];
        for (int f = firstFace_[cell]; f < firstFace_[cell + 1]; ++f) {
            values[neighbour_[f]] -= faces_.lower[f] * own;
        }
    }
    const bool sweepsBack = method_ != Method::gaussSeidel;
    for (int cell = cells_ - 1; cell >= 0; --cell) {
        Triple above{};
        for (int f = firstFace_[cell + 1] - 1; f >= firstFace_[cell]; --f) {
            above += faces_.upper[f] * values[neighbour_[f]];
        }
        const Triple own = inversePivot_[cell] * (sweepsBack ? values[cell] - above : values[cell]);
        values[cell] = own;
        image[cell] = diagonal_[cell] * own + above;
        for (int f = firstFace_[cell]; f < firstFace_[cell + 1]; ++f) {
            image[neighbour_[f]] += faces_.lower[f] * own;
        }
    }
    addCoupled(values, image);
}

/// Moves x by a multiple of correction_, which then gets a copy of the new residual. Returns the
/// norm of that, over this process's cells.
Triple VectorSolver::advance(const Triple& step, const Triple* image, Triple* x) {
    const Triple factor = step;
    Triple norm{};
    for (int cell = 0; cell < cells_; ++cell) {
        const Triple residual = residual_[cell] - factor * image[cell];
        x[cell] += factor * correction_[cell];
        correction_[cell] = residual_[cell] = residual;
        norm += magnitudes(residual);
    }
    return norm;
}

/// Over this process's cells.
Triple VectorSolver::sumOfProducts(const Triple* a, const Triple* b) const {
    Triple sum{};
    for (int cell = 0; cell < cells_; ++cell) {
        sum += a[cell] * b[cell];
    }
    return sum;
}

void VectorSolver::smooth(Triple* x, const Controls& controls, int sweeps) {
    while (anyActive()) {
        const Triple step{active_[0] ? 1.0 : 0, active_[1] ? 1.0 : 0, active_[2] ? 1.0 : 0};
        Triple norm{};
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            precondition(correction_, image_);
            norm = advance(step, image_, x);
        }
        norm = sumOne(surroundings_, norm);
        for (int i = 0; i < 3; ++i) {
            if (active_[i]) {
                outcomes_[i].iterations += sweeps;
                active_[i] = controls.goesOn(outcomes_[i], norm[i] / scale_[i]);
            }
        }
    }
}

void VectorSolver::stabilisedGradients(Triple* x, const Controls& controls) {
    // Zero for a component that has finished, or that finishes here for lack of a divisor.
    const auto quotient = [&](const Triple& dividend, const Triple& divisor) {
        Triple result{};
        for (int i = 0; i < 3; ++i) {
            if (active_[i] && std::abs(divisor[i]) < leastDivisor) {
                outcomes_[i].singular = true;
                active_[i] = false;
            }
            result[i] = active_[i] ? dividend[i] / divisor[i] : 0;
        }
        return result;
    };

    std::copy_n(residual_, cells_, shadow_);
    std::copy_n(residual_, cells_, direction_);
    Triple rho = sumOne(surroundings_, sumOfProducts(shadow_, residual_));
    while (anyActive()) {
        precondition(correction_, imageOfDirection_);
        const Triple alpha =
            quotient(rho, sumOne(surroundings_, sumOfProducts(shadow_, imageOfDirection_)));
        const Triple halfway = sumOne(surroundings_, advance(alpha, imageOfDirection_, x));
        for (int i = 0; i < 3; ++i) {
            if (Outcome& outcome = outcomes_[i]; active_[i]) {
                controls.goesOn(outcome, halfway[i] / scale_[i]);
                active_[i] = !outcome.converged || outcome.iterations < controls.minIterations;
                ++outcome.iterations;
            }
        }
        if (!anyActive()) {
            break;
        }

        precondition(correction_, image_);
        const auto [along, squared] =
            sumBoth(surroundings_, sumOfProducts(image_, residual_), sumOfProducts(image_, image_));
        const Triple omega = quotient(along, squared);
        const Triple ownNorm = advance(omega, image_, x);
        const auto [norm, nextRho] =
            sumBoth(surroundings_, ownNorm, sumOfProducts(shadow_, residual_));
        for (int i = 0; i < 3; ++i) {
            active_[i] = active_[i] && controls.goesOn(outcomes_[i], norm[i] / scale_[i]);
        }

        const Triple growth = quotient(nextRho, rho);
        const Triple beta = growth * quotient(alpha, omega);
        rho = nextRho;
        for (int cell = 0; cell < cells_ && anyActive(); ++cell) {
            correction_[cell] = direction_[cell] =
                residual_[cell] + beta * (direction_[cell] - omega * imageOfDirection_[cell]);
        }
    }
}

VectorSolver::Outcomes VectorSolver::solve(const Faces& faces, Triple* x,
                                           const std::array<bool, 3>& chosen,
                                           const Controls& controls, int sweeps) {
    faces_ = faces;
    const Triple norm = prepare(x);
    outcomes_ = {};
    active_ = chosen;
    for (int i = 0; i < 3; ++i) {
        if (chosen[i]) {
            outcomes_[i].initialResidual = norm[i] / scale_[i];
            active_[i] = controls.goesOn(outcomes_[i], outcomes_[i].initialResidual);
        }
    }
    if (method_ == Method::biCGStab) {
        stabilisedGradients(x, controls);
    } else {
        smooth(x, controls, sweeps);
    }
    return outcomes_;
}

} // namespace ignis::faceMatrix
