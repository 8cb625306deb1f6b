// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/LowRankMatrix.hpp"

#include "core/support/Constants.hpp"

#include <Eigen/Core>

#include <cmath>

namespace ignis {
namespace {

/// A matrix at each point of interpolation.
using MatrixSamples = std::vector<Eigen::MatrixXd>;

std::vector<double> interpolationPoints(LowRankMatrix::Dependence dependence) {
    if (dependence == LowRankMatrix::Dependence::constant) {
        return {0};
    }
    const double inner = std::cos(constants::pi / 4); // the extrema of Chebyshev's quartic
    return {-1, -inner, 0, inner, 1};
}

/// The coefficients of the polynomial that is 1 at one of the points and 0 at the others.
std::vector<double> lagrangePolynomial(const std::vector<double>& points, std::size_t own) {
    std::vector<double> coefficients(points.size());
    coefficients[0] = 1;
    for (std::size_t other = 0; other < points.size(); ++other) {
        for (std::size_t power = points.size(); other != own && power-- > 0;) {
            const double lower = power > 0 ? coefficients[power - 1] : 0;
            coefficients[power] =
                (lower - points[other] * coefficients[power]) / (points[own] - points[other]);
        }
    }
    return coefficients;
}

/// Orthonormal vectors that span the columns of several matrices ever more closely.
class ColumnBasis {
public:
    explicit ColumnBasis(MatrixSamples samples)
        : vectors(samples[0].rows(), 0), rest_(std::move(samples)) {}

    /// Adds the leading singular vector of what is not yet spanned, by power iteration.
    void grow() {
        constexpr int iterations = 8; // any vector near the best one serves
        const Eigen::Index n = vectors.rows();
        Eigen::Index worst = 0;
        Eigen::VectorXd squares = Eigen::VectorXd::Zero(n);
        for (const Eigen::MatrixXd& rest : rest_) {
            squares += rest.rowwise().squaredNorm();
        }
        squares.maxCoeff(&worst);
        Eigen::VectorXd direction = Eigen::VectorXd::Unit(n, worst);
        for (int i = 0; i < iterations; ++i) {
            Eigen::VectorXd image = Eigen::VectorXd::Zero(n);
            for (const Eigen::MatrixXd& rest : rest_) {
                image += rest * (rest.transpose() * direction);
            }
            image -= vectors * (vectors.transpose() * image);
            direction = image.normalized();
        }
        for (Eigen::MatrixXd& rest : rest_) {
            const Eigen::RowVectorXd shares = direction.transpose() * rest;
            rest.noalias() -= direction * shares;
        }
        vectors.conservativeResize(n, vectors.cols() + 1);
        vectors.rightCols(1) = direction;
    }

    Eigen::MatrixXd vectors;

private:
    MatrixSamples rest_;
};

LowRankMatrix::Factor factorOf(const Eigen::MatrixXd& matrix) {
    return {static_cast<std::size_t>(matrix.rows()),
            static_cast<std::size_t>(matrix.cols()),
            {matrix.data(), matrix.data() + matrix.size()}};
}

} // namespace

LowRankMatrix::LowRankMatrix(std::size_t species, Dependence dependence, double tolerance,
                             const Entries& entries) {
    const std::vector<double> points = interpolationPoints(dependence);
    const auto n = static_cast<Eigen::Index>(species);
    MatrixSamples values(points.size(), Eigen::MatrixXd(n, n));
    MatrixSamples sizes = values;
    for (std::size_t q = 0; q < points.size(); ++q) {
        for (Eigen::Index j = 0; j < n; ++j) {
            for (Eigen::Index i = 0; i < n; ++i) {
                const Entry entry = entries(i, j, points[q]);
                values[q](i, j) = entry.value;
                sizes[q](i, j) = entry.size;
            }
        }
    }

    // Rows and columns are scaled to like sizes, so that light species count as much as heavy ones.
    const Eigen::ArrayXXd logSizes = sizes[points.size() / 2].array().log();
    const Eigen::VectorXd rowScales = (logSizes.rowwise().mean() - logSizes.mean()).exp();
    const Eigen::RowVectorXd columnScales = logSizes.colwise().mean().exp();
    const Eigen::ArrayXXd scales = rowScales * columnScales;
    MatrixSamples transposed;
    for (std::size_t q = 0; q < points.size(); ++q) {
        values[q].array() /= scales;
        sizes[q].array() /= scales;
        transposed.emplace_back(values[q].transpose());
    }

    ColumnBasis columns(values);
    ColumnBasis rows(std::move(transposed));
    MatrixSamples cores(points.size());
    Eigen::Index found = 0;
    for (bool accurate = false; !accurate && found < n; ++found) {
        columns.grow();
        rows.grow();
        accurate = true;
        for (std::size_t q = 0; q < points.size() && (accurate || found + 1 == n); ++q) {
            cores[q] = columns.vectors.transpose() * values[q] * rows.vectors;
            const Eigen::MatrixXd kept = columns.vectors * cores[q] * rows.vectors.transpose();
            accurate &= ((kept - values[q]).array().abs() <= tolerance * sizes[q].array()).all();
        }
    }

    Eigen::MatrixXd powers = Eigen::MatrixXd::Zero(found, found * points.size());
    for (std::size_t q = 0; q < points.size(); ++q) {
        const std::vector<double> weights = lagrangePolynomial(points, q);
        for (std::size_t power = 0; power < points.size(); ++power) {
            powers.middleCols(found * power, found) += weights[power] * cores[q];
        }
    }
    left = factorOf(rowScales.asDiagonal() * columns.vectors);
    core = factorOf(powers);
    right = factorOf(rows.vectors.transpose() * columnScales.asDiagonal());
}

double LowRankMatrix::coefficient(std::size_t row, std::size_t column, std::size_t power) const {
    const std::size_t r = rank();
    double sum = 0;
    for (std::size_t b = 0; b < r; ++b) {
        for (std::size_t a = 0; a < r; ++a) {
            sum += left.values[row + left.rows * a] * core.values[a + r * (b + r * power)] *
                   right.values[b + r * column];
        }
    }
    return sum;
}

} // namespace ignis
