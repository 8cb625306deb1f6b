// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/Conservation.hpp"

#include "core/mechanism/Invariants.hpp"
#include "core/support/Error.hpp"

#include <Eigen/LU>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace ignis::flame {
namespace {

void extendBasis(Eigen::MatrixXd& basis, const Invariants& invariants, double leastNewShare) {
    for (std::size_t e = 0; e < invariants.size(); ++e) {
        Eigen::VectorXd column(basis.rows());
        for (Eigen::Index k = 0; k < column.size(); ++k) {
            column[k] = invariants.content(e, k);
        }
        const double whole = column.norm();
        column -= basis * (basis.transpose() * column);
        if (column.norm() > leastNewShare * whole) {
            basis.conservativeResize(Eigen::NoChange, basis.cols() + 1);
            basis.rightCols(1) = column.normalized();
        }
    }
}

} // namespace

Conservation::Conservation(const Mechanism& mechanism) : gas_(mechanism), basis_(gas_.size(), 0) {
    // Without elements, the invariants are taken from the reactions.
    extendBasis(basis_, Invariants({{}, mechanism.species, mechanism.reactions}), 0);
    exactCount_ = basis_.cols();
    // An element that lies this close to those differs from them only by the rounding.
    constexpr double rounding = 0.02;
    extendBasis(basis_, Invariants(mechanism), rounding);
}

/// Σ Y (1 - ln Y) is largest where ln Y is a combination of the invariants. Newton's method finds
/// its coefficients. A species that cannot be present falls by a constant factor in each iteration.
Eigen::VectorXd Conservation::evenComposition(const std::vector<double>& Y) const {
    constexpr int mostIterations = 200;
    constexpr double balanced = 1e-11;
    constexpr double ridge = 1e-14; // keeps the matrix regular as species vanish
    const Eigen::VectorXd given = Eigen::VectorXd::Map(Y.data(), Y.size());
    Eigen::VectorXd even = Eigen::VectorXd::Ones(given.size());
    for (int i = 0; i < mostIterations; ++i) {
        const Eigen::VectorXd lacking = basis_.transpose() * (given - even);
        if (lacking.norm() < balanced) {
            return even;
        }
        Eigen::MatrixXd slopes = basis_.transpose() * even.asDiagonal() * basis_;
        slopes.diagonal().array() += ridge;
        const Eigen::ArrayXd logStep = basis_ * slopes.partialPivLu().solve(lacking);
        even.array() *= (logStep / std::max(logStep.maxCoeff(), 1.0)).exp();
    }
    throw SolverError("No flame was found: the species that the fresh gas can form were not found. "
                      "Check that the reactions are balanced.");
}

void Conservation::check(const State& fresh, const State& burnt) const {
    // Both are well above what the iterations leave, and too small to matter to a flame.
    constexpr double allowedFraction = 1e-4;
    constexpr double allowedKelvin = 1;
    const auto before = Eigen::VectorXd::Map(fresh.Y.data(), fresh.Y.size());
    const auto after = Eigen::VectorXd::Map(burnt.Y.data(), burnt.Y.size());
    const double imbalance = (basis_.leftCols(exactCount_).transpose() * (after - before)).norm();
    const double excessHeat =
        (gas_.enthalpy(burnt.T, after.data()) - gas_.enthalpy(fresh.T, before.data())) /
        gas_.cp(burnt.T, after.data());
    if (!(imbalance < allowedFraction && std::abs(excessHeat) < allowedKelvin &&
          after.minCoeff() >= 0)) {
        std::ostringstream text;
        text << "No flame was found: the burnt gas, at " << burnt.T << " K, cannot come from the "
             << "fresh gas. Its mass fractions are out of balance by " << imbalance
             << " and its enthalpy by " << excessHeat
             << " K. Check the mechanism with 'ignis check'.";
        throw SolverError(text.str());
    }
}

} // namespace ignis::flame
