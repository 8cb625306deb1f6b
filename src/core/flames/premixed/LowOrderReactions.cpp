// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/LowOrderReactions.hpp"

#include <algorithm>
#include <cmath>

namespace ignis::flame {
namespace {

/// The exact rates are found for mass fractions no less than this, so that each power is finite and
/// can be divided out again. The kinetics' own trace lies well below it.
constexpr double vanishing = 1e-30;
constexpr double kineticsTrace = 1e-36;

bool isLow(const Participant& one) {
    return one.order < 1 && (one.order != 0 || one.coefficient != 0);
}

/// What stands in for u^n from 0 to 1. It meets that with the same value and slope.
double roundedPower(double u, const Participant& one) {
    const double n = one.order;
    if (n < 0 && one.coefficient == 0) {
        // An inhibitor: without it the reaction is at its fastest.
        return 1 + n * (u - 1);
    }
    const double parabola = u * (2 - n + (n - 1) * u);
    if (n >= 0 || n <= -1) {
        return parabola;
    }
    // Much of such a reactant burns in the last traces. A flame's speed depends on the integral of
    // the rate, so a hump restores that of u^n.
    const double missing = 1 / (1 + n) - (4 - n) / 6;
    return parabola + 12 * missing * u * (1 - u) * (1 - u);
}

Mechanism lowOrderPart(Mechanism mechanism) {
    auto& reactions = mechanism.reactions;
    reactions.erase(std::stable_partition(reactions.begin(), reactions.end(), hasLowOrder),
                    reactions.end());
    return mechanism;
}

} // namespace

bool hasLowOrder(const Reaction& reaction) {
    const auto any = [](const auto& side) { return std::any_of(side.begin(), side.end(), isLow); };
    return any(reaction.reactants) || (reaction.reversible && any(reaction.products));
}

LowOrderReactions::LowOrderReactions(const Mechanism& mechanism)
    : part_(lowOrderPart(mechanism)), gas_(part_), kinetics_(part_, kineticsTrace),
      yields_(Eigen::MatrixXd::Zero(gas_.size(), part_.reactions.size())) {
    for (Eigen::Index j = 0; j < yields_.cols(); ++j) {
        for (const Participant& one : part_.reactions[j].reactants) {
            yields_(one.species, j) -= one.coefficient * gas_.molarMasses()[one.species];
        }
        for (const Participant& one : part_.reactions[j].products) {
            yields_(one.species, j) += one.coefficient * gas_.molarMasses()[one.species];
        }
    }
}

Eigen::MatrixX2d LowOrderReactions::progress(double T, double p, const double* Y) {
    const Eigen::VectorXd present = Eigen::VectorXd::Map(Y, gas_.size()).cwiseMax(vanishing);
    const double W = gas_.molarMass(present.data());
    const auto rounding = [&](const std::vector<Participant>& side) {
        double factor = 1;
        for (const Participant& one : side) {
            const double u = present[one.species] * W / (gas_.molarMasses()[one.species] * trace);
            if (u < 1 && isLow(one)) {
                factor *= roundedPower(u, one) / std::pow(u, one.order);
            }
        }
        return factor;
    };
    Eigen::MatrixX2d result(yields_.cols(), 2);
    kinetics_.progressRates(T, p, present.data(), result.col(0).data(), result.col(1).data());
    for (Eigen::Index j = 0; j < result.rows(); ++j) {
        const Reaction& reaction = part_.reactions[j];
        result(j, 0) *= rounding(reaction.reactants);
        result(j, 1) *= reaction.reversible ? rounding(reaction.products) : 0;
    }
    return result;
}

Eigen::VectorXd LowOrderReactions::netProgress(double T, double p, const double* Y) {
    const Eigen::MatrixX2d both = progress(T, p, Y);
    return both.col(0) - both.col(1);
}

Eigen::VectorXd LowOrderReactions::rates(double T, double p, const double* Y) {
    return yields_ * netProgress(T, p, Y);
}

/// By differences of the rates of progress, so that each column is a combination of reactions.
Eigen::MatrixXd LowOrderReactions::derivatives(double T, double p, const double* Y) {
    constexpr double relativeStep = 1e-7;
    const Eigen::Index n = gas_.size();
    Eigen::VectorXd at(n + 1);
    at << Eigen::VectorXd::Map(Y, n).cwiseMax(0), T;
    const Eigen::VectorXd base = netProgress(T, p, at.data());
    Eigen::MatrixXd result(n, n + 1);
    for (Eigen::Index j = 0; j <= n; ++j) {
        const double step = relativeStep * (at[j] + trace);
        Eigen::VectorXd moved = at;
        moved[j] += step;
        result.col(j) = yields_ * ((netProgress(moved[n], p, moved.data()) - base) / step);
    }
    return result;
}

} // namespace ignis::flame
