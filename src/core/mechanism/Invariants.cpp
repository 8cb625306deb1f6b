// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/Invariants.hpp"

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

/// Solves a x = b in place for a symmetric, positive semi-definite matrix of which the lower
/// triangle is given. An unknown whose equation depends on the earlier ones is set to zero.
void solveSemidefinite(double* a, double* b, double* diagonal, std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        diagonal[i] = a[i * n + i];
    }
    for (std::size_t k = 0; k < n; ++k) {
        double& pivot = a[k * n + k];
        pivot = pivot > 1e-15 * diagonal[k] && pivot > 1e-200 ? 1 / pivot : 0;
        for (std::size_t i = k + 1; i < n; ++i) {
            const double factor = a[i * n + k] * pivot;
            for (std::size_t j = k + 1; j <= i; ++j) {
                a[i * n + j] -= factor * a[j * n + k];
            }
            b[i] -= factor * b[k];
        }
    }
    for (std::size_t k = n; k-- > 0;) {
        for (std::size_t i = k + 1; i < n; ++i) {
            b[k] -= a[i * n + k] * b[i];
        }
        b[k] *= a[k * n + k];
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
    for (std::size_t k = 0; k < speciesCount_; ++k) {
        const Species& species = mechanism.species[k];
        for (std::size_t e = 0; e < count_; ++e) {
            const double moles = mechanism.elements.empty() ? basis(k, e) : species.atoms[e];
            content_.push_back(moles / species.molarMass);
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
    double deficit = 0;
    for (std::size_t k = 0; k < n; ++k) {
        deficit -= std::min(Y[k], 0.0);
    }
    if (deficit <= negligible) {
        std::transform(Y, Y + n, Y, [](double y) { return std::max(y, 0.0); });
        return true;
    }

    const FloatingPointScope scope;
    std::vector<double> work(n + m * (m + 2));
    double* const fixed = work.data();
    double* const matrix = fixed + n;
    double* const lacking = matrix + m * m;
    double* const scratch = lacking + m;
    std::transform(Y, Y + n, fixed, [](double y) { return std::max(y, 0.0); });

    for (int pass = 0; pass < maxPasses; ++pass) {
        std::fill(matrix, scratch + m, 0.0);
        for (std::size_t k = 0; k < n; ++k) {
            const double* const a = &content_[k * m];
            for (std::size_t e = 0; e < m; ++e) {
                lacking[e] += a[e] * (Y[k] - fixed[k]);
                scratch[e] += std::abs(a[e] * Y[k]);
            }
        }
        bool balanced = true;
        for (std::size_t e = 0; e < m; ++e) {
            balanced = balanced && std::abs(lacking[e]) <= 4e-16 * scratch[e] + negligible;
        }
        if (balanced) {
            std::copy_n(fixed, n, Y);
            return true;
        }

        // The least change, weighted by 1/Y, is Y_k Σ_e content(e, k) λ_e.
        for (std::size_t k = 0; k < n; ++k) {
            const double* const a = &content_[k * m];
            for (std::size_t e = 0; e < m; ++e) {
                for (std::size_t f = 0; f <= e; ++f) {
                    matrix[e * m + f] += fixed[k] * a[e] * a[f];
                }
            }
        }
        solveSemidefinite(matrix, lacking, scratch, m);
        for (std::size_t k = 0; k < n; ++k) {
            double relative = 0;
            for (std::size_t e = 0; e < m; ++e) {
                relative += content(e, k) * lacking[e];
            }
            fixed[k] += fixed[k] * std::max(relative, -1.0);
        }
    }
    return false;
}

} // namespace ignis
