// SPDX-License-Identifier: GPL-3.0-or-later
// With A = diag - L - U and pivots D, the preconditioner is (D - L) D⁻¹ (D - U), and BiCGStab runs
// on Â = (D - L)⁻¹ A (D - U)⁻¹ D. Its residual has the units of x and estimates the error.
#include "core/numerics/TransportSolver.hpp"

#include "core/support/FloatingPointScope.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace ignis {

namespace {

template <class Operation, std::size_t... lane>
inline Lanes combine(const Lanes& a, const Lanes& b, Operation operation,
                     std::index_sequence<lane...>) {
    return {{operation(a[lane], b[lane])...}};
}

template <class Operation>
inline Lanes combine(const Lanes& a, const Lanes& b, Operation operation) {
    return combine(a, b, operation, std::make_index_sequence<Lanes::size>());
}

inline Lanes all(double value) {
    return combine({}, {}, [value](double, double) { return value; });
}
inline Lanes operator+(const Lanes& a, const Lanes& b) {
    return combine(a, b, std::plus<>());
}
inline Lanes operator-(const Lanes& a, const Lanes& b) {
    return combine(a, b, std::minus<>());
}
inline Lanes operator*(const Lanes& a, const Lanes& b) {
    return combine(a, b, std::multiplies<>());
}
inline Lanes magnitude(const Lanes& a) {
    return combine(a, a, [](double x, double) { return std::abs(x); });
}

/// a/b, or 0 for a lane that has nothing left to solve.
Lanes quotient(const Lanes& a, const Lanes& b) {
    return combine(a, b, [](double x, double y) { return std::isfinite(x / y) ? x / y : 0; });
}

/// An error this far below the absolute tolerance needs no further fall: it is round-off, or that
/// of a trace of no consequence.
constexpr double negligibleShare = 1e-12;

/// conserve() changes no value by more than this share of itself.
constexpr double maxConservationShare = 0.5;

} // namespace

TransportSolver::Triangle::Triangle(std::size_t cells, const std::vector<int>& rows,
                                    const std::vector<int>& columns)
    : start(cells + 1), face(std::min(rows.size(), columns.size())), inflow(face.size()) {
    std::iota(face.begin(), face.end(), 0);
    std::stable_sort(face.begin(), face.end(), [&](int f, int g) { return rows[f] < rows[g]; });
    cell.reserve(face.size());
    for (const int f : face) {
        ++start[rows[f] + 1];
        cell.push_back(columns[f]);
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
}

TransportSolver::TransportSolver(std::size_t cells, const Faces& faces, Surroundings& surroundings)
    : surroundings_(surroundings), faces_(faces), totalCells_(static_cast<double>(cells)),
      below_(cells, faces.second, faces.first), above_(cells, faces.first, faces.second),
      outflow_(cells), loop_(faces.second.size()), inversePivot_(cells), excess_(cells),
      solution_(cells), shadow_(cells), direction_(cells), imageOfDirection_(cells),
      imageOfResidual_(cells), swept_(cells), beyond_(faces.first.size() - faces.second.size()) {
    surroundings_.sum(&totalCells_, 1);
}

void TransportSolver::setFaces(const std::vector<double>& out, const std::vector<double>& in) {
    const std::size_t inner = faces_.second.size();
    std::fill(outflow_.begin(), outflow_.end(), 0);
    for (std::size_t f = 0; f < faces_.first.size(); ++f) {
        outflow_[faces_.first[f]] += out[f];
    }
    for (std::size_t f = 0; f < inner; ++f) {
        outflow_[faces_.second[f]] += in[f];
        above_.inflow[f] = in[above_.face[f]];
        below_.inflow[f] = out[below_.face[f]];
        loop_[f] = out[below_.face[f]] * in[below_.face[f]];
    }
    outerInflow_.assign(in.begin() + static_cast<std::ptrdiff_t>(inner), in.end());
}

template <std::size_t count>
void TransportSolver::sum(std::array<Lanes, count>& values) {
    static_assert(sizeof(Lanes) == Lanes::size * sizeof(double));
    surroundings_.sum(values[0].values.data(), count * Lanes::size);
}

void TransportSolver::factorise(const std::vector<Lanes>& ownCoefficients) {
    for (std::size_t i = 0; i < ownCoefficients.size(); ++i) {
        const Lanes diagonal = ownCoefficients[i] + all(outflow_[i]);
        Lanes pivot = diagonal;
        for (int e = below_.start[i]; e < below_.start[i + 1]; ++e) {
            pivot = pivot - all(loop_[e]) * inversePivot_[below_.cell[e]];
        }
        inversePivot_[i] = combine(all(1), pivot, std::divides<>());
        excess_[i] = diagonal * inversePivot_[i] - all(1);
    }
}

/// x = (I - D⁻¹ L)⁻¹ x
void TransportSolver::sweepUp(std::vector<Lanes>& x) const {
    for (std::size_t i = 0; i < x.size(); ++i) {
        Lanes inflow;
        for (int e = below_.start[i]; e < below_.start[i + 1]; ++e) {
            inflow = inflow + all(below_.inflow[e]) * x[below_.cell[e]];
        }
        x[i] = x[i] + inversePivot_[i] * inflow;
    }
}

/// to = (I - D⁻¹ U)⁻¹ from
void TransportSolver::sweepDown(const std::vector<Lanes>& from, std::vector<Lanes>& to) const {
    for (std::size_t i = from.size(); i-- > 0;) {
        Lanes inflow;
        for (int e = above_.start[i + 1]; e-- > above_.start[i];) {
            inflow = inflow + all(above_.inflow[e]) * to[above_.cell[e]];
        }
        to[i] = from[i] + inversePivot_[i] * inflow;
    }
}

/// to = Â from
void TransportSolver::apply(const std::vector<Lanes>& from, std::vector<Lanes>& to) {
    sweepDown(from, swept_);
    for (std::size_t i = 0; i < from.size(); ++i) {
        to[i] = from[i] + (excess_[i] - all(1)) * swept_[i];
    }
    surroundings_.exchange(swept_, beyond_);
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        const int i = faces_.first[faces_.second.size() + f];
        to[i] = to[i] - all(outerInflow_[f]) * inversePivot_[i] * beyond_[f];
    }
    sweepUp(to);
    for (std::size_t i = 0; i < from.size(); ++i) {
        to[i] = to[i] + swept_[i];
    }
}

TransportSolver::Result TransportSolver::iterate(std::vector<Lanes>& residual,
                                                 const Tolerance& tolerance) {
    const std::size_t cells = residual.size();
    std::array<Lanes, 2> sums{};
    for (std::size_t i = 0; i < cells; ++i) {
        solution_[i] = Lanes();
        shadow_[i] = direction_[i] = residual[i];
        sums[0] = sums[0] + residual[i] * residual[i];
    }
    sum(sums);
    Lanes overlap = sums[0];

    Lanes target;
    for (std::size_t k = 0; k < Lanes::size; ++k) {
        const double first = std::sqrt(overlap[k]);
        const double absolute = tolerance.absolute[k] * std::sqrt(totalCells_);
        const double asked = std::max(absolute, tolerance.relative * first);
        target[k] =
            std::max(std::min(asked, tolerance.required * first), negligibleShare * absolute);
    }
    // A lane that is done takes no further steps, so that it does not depend on the others.
    Lanes active;
    Result result;
    const Lanes firstSquares = overlap;
    const auto anyActive = [&](const Lanes& squares) {
        result.reduction = combine(quotient(squares, firstSquares), {},
                                   [](double ratio, double) { return std::sqrt(ratio); });
        active = combine(squares, target, [](double s, double t) { return s > t * t ? 1.0 : 0.0; });
        return active.values != Lanes().values;
    };

    for (bool more = anyActive(overlap); more;) {
        if (result.iterations == tolerance.maxIterations) {
            result.converged = false;
            break;
        }
        ++result.iterations;
        apply(direction_, imageOfDirection_);
        sums = {};
        for (std::size_t i = 0; i < cells; ++i) {
            sums[0] = sums[0] + shadow_[i] * imageOfDirection_[i];
        }
        sum(sums);
        const Lanes alpha = active * quotient(overlap, sums[0]);
        sums = {};
        for (std::size_t i = 0; i < cells; ++i) {
            solution_[i] = solution_[i] + alpha * direction_[i];
            residual[i] = residual[i] - alpha * imageOfDirection_[i];
            sums[0] = sums[0] + residual[i] * residual[i];
        }
        sum(sums);
        if (!anyActive(sums[0])) {
            break;
        }

        apply(residual, imageOfResidual_);
        sums = {};
        for (std::size_t i = 0; i < cells; ++i) {
            sums[0] = sums[0] + imageOfResidual_[i] * residual[i];
            sums[1] = sums[1] + imageOfResidual_[i] * imageOfResidual_[i];
        }
        sum(sums);
        const Lanes omega = active * quotient(sums[0], sums[1]);
        sums = {};
        for (std::size_t i = 0; i < cells; ++i) {
            solution_[i] = solution_[i] + omega * residual[i];
            residual[i] = residual[i] - omega * imageOfResidual_[i];
            sums[0] = sums[0] + residual[i] * residual[i];
            sums[1] = sums[1] + shadow_[i] * residual[i];
        }
        sum(sums);
        more = anyActive(sums[0]);
        const Lanes beta = quotient(sums[1], overlap) * quotient(alpha, omega);
        overlap = sums[1];
        for (std::size_t i = 0; more && i < cells; ++i) {
            direction_[i] = residual[i] + beta * (direction_[i] - omega * imageOfDirection_[i]);
        }
    }
    // The remaining residual is itself an estimate of the remaining error.
    for (std::size_t i = 0; i < cells; ++i) {
        solution_[i] = solution_[i] + residual[i];
    }
    return result;
}

/// The faces cancel in the sum of the equations. What it lacks is shared in proportion to |x|.
void TransportSolver::conserve(const std::vector<Lanes>& ownCoefficients, const Lanes& total,
                               std::vector<Lanes>& x) {
    std::array<Lanes, 2> sums{total, Lanes()};
    for (std::size_t i = 0; i < x.size(); ++i) {
        sums[0] = sums[0] - ownCoefficients[i] * x[i];
        sums[1] = sums[1] + ownCoefficients[i] * magnitude(x[i]);
    }
    sum(sums);
    const Lanes share = combine(quotient(sums[0], sums[1]), all(maxConservationShare),
                                [](double s, double most) { return std::clamp(s, -most, most); });
    for (Lanes& value : x) {
        value = value + share * magnitude(value);
    }
}

TransportSolver::Result TransportSolver::solve(const std::vector<Lanes>& ownCoefficients,
                                               std::vector<Lanes>& b, const Tolerance& tolerance) {
    const FloatingPointScope scope;
    factorise(ownCoefficients);
    Lanes total;
    for (std::size_t i = 0; i < b.size(); ++i) {
        total = total + b[i];
        b[i] = inversePivot_[i] * b[i];
    }
    sweepUp(b);
    const Result result = iterate(b, tolerance);
    sweepDown(solution_, b);
    conserve(ownCoefficients, total, b);
    return result;
}

} // namespace ignis
