// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/cema/LeadingMode.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace ignis {
namespace {

using Complex = std::complex<double>;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Replaces A by D⁻¹ A D, in which each row is about as large as its column, and returns D. The
/// scales are powers of two, so nothing is rounded.
VectorXd balance(MatrixXd& A) {
    constexpr int sweeps = 4;
    constexpr int largestShift = 8; // for each sweep; a species that nothing produces has no limit
    VectorXd scale = VectorXd::Ones(A.rows());
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (Index i = 0; i < A.rows(); ++i) {
            const double column = A.col(i).cwiseAbs().sum();
            const double row = A.row(i).cwiseAbs().sum();
            const int shift =
                column > 0 && row > 0 ? (std::ilogb(row) - std::ilogb(column)) / 2 : 0;
            if (shift != 0) {
                const double factor =
                    std::ldexp(1.0, std::clamp(shift, -largestShift, largestShift));
                A.col(i) *= factor;
                A.row(i) *= 1 / factor;
                scale[i] *= factor;
            }
        }
    }
    return scale;
}

/// Flattened, as calls would cost more than the QR algorithm's short loops do.
[[gnu::flatten]] std::optional<Complex> largestEigenvalue(const MatrixXd& A) {
    const Eigen::RealSchur<MatrixXd> schur(A, false);
    if (schur.info() != Eigen::Success) {
        return std::nullopt;
    }
    const MatrixXd& T = schur.matrixT();
    Complex largest = -std::numeric_limits<double>::max();
    for (Index i = 0; i < T.rows(); ++i) {
        Complex value = T(i, i);
        if (i + 1 < T.rows() && T(i + 1, i) != 0) { // a block that holds a conjugate pair
            const double half = 0.5 * (T(i, i) - T(i + 1, i + 1));
            value = {T(i, i) - half, std::sqrt(std::abs(half * half + T(i + 1, i) * T(i, i + 1)))};
            ++i;
        }
        largest = value.real() > largest.real() ? value : largest;
    }
    return largest;
}

/// The eigenvectors that belong to a known eigenvalue, by inverse iteration. A complex problem is
/// solved as a real one of twice the size.
LeadingMode eigenvectors(const MatrixXd& A, Complex value) {
    constexpr double offset = 1e-9; // keeps the matrix from being exactly singular
    constexpr int iterations = 3;
    const Index n = A.rows();
    const bool isComplex = value.imag() != 0;
    const Index size = isComplex ? 2 * n : n;
    MatrixXd shifted = MatrixXd::Zero(size, size);
    shifted.topLeftCorner(n, n) = A;
    if (isComplex) {
        shifted.bottomRightCorner(n, n) = A;
        shifted.topRightCorner(n, n).diagonal().setConstant(value.imag());
        shifted.bottomLeftCorner(n, n).diagonal().setConstant(-value.imag());
    }
    shifted.diagonal().array() -= value.real() + offset * std::abs(value);
    const Eigen::PartialPivLU<MatrixXd> lu(shifted);

    VectorXd right = VectorXd::LinSpaced(size, 1, 2);
    VectorXd left = right;
    for (int i = 0; i < iterations; ++i) {
        right = lu.solve(right.normalized());
        const VectorXd next = lu.transpose().solve(left.normalized());
        left = next;
    }
    LeadingMode mode{value, Eigen::VectorXcd(n), Eigen::VectorXcd(n)};
    for (Index i = 0; i < n; ++i) {
        mode.right[i] = {right[i], isComplex ? right[n + i] : 0};
        mode.left[i] = {left[i], isComplex ? -left[n + i] : 0};
    }
    return mode;
}

/// Replaces the eigenvalue by the Rayleigh quotient, which fast modes disturb far less than they do
/// the Schur form. Returns whether the two agree, and stand clear of the rounding of the entries.
bool confirm(const MatrixXd& A, LeadingMode& mode) {
    constexpr double agreement = 0.25;
    constexpr double rounding = 100 * std::numeric_limits<double>::epsilon();
    const VectorXd leftSize = mode.left.cwiseAbs();
    Complex numerator = 0;
    Complex denominator = 0;
    double noise = 0;
    for (Index j = 0; j < A.cols(); ++j) {
        Complex sum = 0;
        for (Index i = 0; i < A.rows(); ++i) {
            sum += mode.left[i] * A(i, j);
        }
        numerator += sum * mode.right[j];
        denominator += mode.left[j] * mode.right[j];
        noise += rounding * leftSize.dot(A.col(j).cwiseAbs()) * std::abs(mode.right[j]);
    }
    const Complex first = std::exchange(mode.value, numerator / denominator);
    return std::abs(numerator) > noise &&
           std::abs(mode.value - first) < agreement * std::abs(first);
}

} // namespace

LeadingMode leadingMode(const MatrixXd& A) {
    const Index n = A.rows();
    if (n == 0 || !A.allFinite()) {
        return {};
    }
    // With the fast species first, the QR algorithm keeps the digits of the slow modes.
    std::vector<Index> order(n);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](Index a, Index b) { return std::abs(A(a, a)) > std::abs(A(b, b)); });
    MatrixXd graded(n, n);
    for (Index j = 0; j < n; ++j) {
        for (Index i = 0; i < n; ++i) {
            graded(i, j) = A(order[i], order[j]);
        }
    }
    const VectorXd scale = balance(graded);

    const Complex value = largestEigenvalue(graded).value_or(0);
    if (value == 0.0) {
        return {};
    }
    LeadingMode found = eigenvectors(graded, value);
    if (!confirm(graded, found)) {
        return {};
    }
    LeadingMode mode = found;
    for (Index i = 0; i < n; ++i) {
        mode.right[order[i]] = found.right[i] * scale[i];
        mode.left[order[i]] = found.left[i] / scale[i];
    }
    return mode;
}

} // namespace ignis
