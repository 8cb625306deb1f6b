// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/Invariants.hpp"

#include "core/simd/Dense.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <Eigen/Core>
#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

namespace ignis {

namespace {

/// A basis of the combinations of moles that no reaction changes, a column for each.
Eigen::MatrixXd conservedMoles(const Mechanism& mechanism) {
    const auto n = static_cast<Eigen::Index>(mechanism.species.size());
    Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(n, n);
    for (const Reaction& reaction : mechanism.reactions) {
        std::vector<Participant> net = reaction.products;
        for (const Participant& reactant : reaction.reactants) {
            net.push_back({reactant.species, -reactant.coefficient, 0});
        }
        for (const Participant& i : net) {
            for (const Participant& j : net) {
                gram(i.species, j.species) += i.coefficient * j.coefficient;
            }
        }
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(gram);
    const double zero = 1e-12 * std::max(1.0, solver.eigenvalues()(n - 1));
    return solver.eigenvectors().leftCols((solver.eigenvalues().array() < zero).count());
}

/// Solves a x = b in place for a symmetric, positive semi-definite matrix, of which the lower
/// triangle is given row by row. An unknown whose equation depends on the earlier ones is set to 0.
void solveSemidefinite(double* triangle, double* b, double* diagonal, std::size_t n) {
    const auto a = [triangle](std::size_t i, std::size_t j) -> double& {
        return triangle[i * (i + 1) / 2 + j];
    };
    for (std::size_t i = 0; i < n; ++i) {
        diagonal[i] = a(i, i);
    }
    for (std::size_t k = 0; k < n; ++k) {
        double& pivot = a(k, k);
        pivot = pivot > 1e-15 * diagonal[k] && pivot > 1e-200 ? 1 / pivot : 0;
        for (std::size_t i = k + 1; i < n; ++i) {
            const double factor = a(i, k) * pivot;
            for (std::size_t j = k + 1; j <= i; ++j) {
                a(i, j) -= factor * a(j, k);
            }
            b[i] -= factor * b[k];
        }
    }
    for (std::size_t k = n; k-- > 0;) {
        for (std::size_t i = k + 1; i < n; ++i) {
            b[k] -= a(i, k) * b[i];
        }
        b[k] *= a(k, k);
    }
}

} // namespace

Invariants::Invariants(const Mechanism& mechanism)
    : speciesCount_(mechanism.species.size()), count_(mechanism.elements.size()) {
    Eigen::MatrixXd basis;
    if (count_ == 0 && speciesCount_ > 0) {
        basis = conservedMoles(mechanism);
        count_ = basis.cols();
    }
    const std::size_t width = dense::padded(speciesCount_);
    content_.resize(count_, width);
    magnitudes_.resize(count_, width);
    products_.resize(count_ * (count_ + 1) / 2, width);
    for (std::size_t k = 0; k < speciesCount_; ++k) {
        const Species& species = mechanism.species[k];
        for (std::size_t e = 0, pair = 0; e < count_; ++e) {
            const double moles = mechanism.elements.empty() ? basis(k, e) : species.atoms[e];
            content_[e][k] = moles / species.molarMass;
            magnitudes_[e][k] = std::abs(content_[e][k]);
            for (std::size_t f = 0; f <= e; ++f) {
                products_[pair++][k] = content_[e][k] * content_[f][k];
            }
        }
    }
}

void Invariants::amounts(const double* Y, double* amounts) const {
    std::fill_n(amounts, count_, 0.0);
    for (std::size_t k = 0; k < speciesCount_; ++k) {
        for (std::size_t e = 0; e < count_; ++e) {
            amounts[e] += content(e, k) * Y[k];
        }
    }
}

bool Invariants::removeNegatives(double* Y) const {
    // A mass fraction, or an amount in kmol/kg, that is lost in the round-off of a major species.
    constexpr double negligible = 2e-17;
    // Each pass either converges or empties more species.
    constexpr int maxPasses = 12;

    const std::size_t n = speciesCount_;
    const std::size_t m = count_;
    const std::size_t width = content_.width();
    thread_local std::vector<double> work;
    work.assign(2 * width + products_.size() + 3 * m, 0.0);
    double* const fixed = work.data();
    double* const row = fixed + width;
    double* const matrix = row + width;
    double* const lacking = matrix + products_.size();
    double* const scale = lacking + m;
    double* const scratch = scale + m;

    const FloatingPointScope scope;
    const bool slight = dense::deficit(n, Y, row) <= negligible;
    for (std::size_t k = 0; k < n; ++k) {
        fixed[k] = std::max(Y[k], 0.0);
        row[k] = std::abs(Y[k]);
    }
    if (slight) {
        std::copy_n(fixed, n, Y);
        return true;
    }
    dense::multiply(magnitudes_, row, scale);

    for (int pass = 0; pass < maxPasses; ++pass) {
        std::copy_n(Y, n, row);
        dense::addScaled(width, -1, fixed, row);
        dense::multiply(content_, row, lacking);
        bool balanced = true;
        for (std::size_t e = 0; e < m; ++e) {
            balanced = balanced && std::abs(lacking[e]) <= 4e-16 * scale[e] + negligible;
        }
        if (balanced) {
            std::copy_n(fixed, n, Y);
            return true;
        }

        // The least change, weighted by 1/Y, is Y_k Σ_e content(e, k) λ_e.
        dense::multiply(products_, fixed, matrix);
        solveSemidefinite(matrix, lacking, scratch, m);
        std::fill_n(row, width, 0.0);
        for (std::size_t e = 0; e < m; ++e) {
            dense::addScaled(width, lacking[e], content_[e], row);
        }
        for (std::size_t k = 0; k < n; ++k) {
            fixed[k] += fixed[k] * std::max(row[k], -1.0);
        }
    }
    return false;
}

} // namespace ignis
