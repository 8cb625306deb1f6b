// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/RoughReactor.hpp"

#include "core/support/Error.hpp"

#include <Eigen/LU>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace ignis::flame {
namespace {

constexpr double firstReactorStep = 1e-9; // s

} // namespace

RoughReactor::RoughReactor(FlameChemistry& chemistry, State start, double enthalpy)
    : chemistry_(chemistry), state_(std::move(start)), enthalpy_(enthalpy), dt_(firstReactorStep) {
    state_.T = temperatureOf(state_.Y.data());
}

void RoughReactor::lightAt(double T) {
    lighting_ = T;
    time_ = 0;
    dt_ = firstReactorStep;
}

double RoughReactor::temperatureOf(const double* Y) const {
    const IdealGas& gas = chemistry_.gas();
    return gas.enthalpy(coldestProducts, Y) >= enthalpy_
               ? coldestProducts
               : gas.temperature(Constraint::pressure, enthalpy_, Y, state_.T);
}

/// dY/dt
Eigen::VectorXd RoughReactor::changeRates(double T, const double* Y) {
    T = std::max(T, lighting_);
    return chemistry_.rates(T, state_.p, Y) / chemistry_.gas().density(T, state_.p, Y);
}

/// The derivatives of dY/dt by Y at constant enthalpy, but for the change in density.
Eigen::MatrixXd RoughReactor::changeSlopes() {
    const IdealGas& gas = chemistry_.gas();
    const Eigen::Index n = gas.size();
    const double* Y = state_.Y.data();
    const double T = std::max(state_.T, lighting_);
    const Eigen::MatrixXd& derivatives = chemistry_.derivatives(T, state_.p, Y);
    Eigen::MatrixXd slopes = derivatives.leftCols(n);
    if (state_.T > lighting_) {
        const double cp = gas.cp(T, Y);
        for (Eigen::Index j = 0; j < n; ++j) {
            slopes.col(j) -= gas.speciesEnthalpy(j, T) / cp * derivatives.col(n);
        }
    }
    return slopes / gas.density(T, state_.p, Y);
}

void RoughReactor::step() {
    // The error that a step may make in a mass fraction.
    constexpr double relativeError = 0.2;
    constexpr double absoluteError = 1e-4;
    // A mass fraction that ends no lower than this is raised to 0.
    constexpr double undershoot = -1e-10;
    // Rates change by a modest factor over this share of T.
    constexpr double mostHeating = 0.04;
    constexpr double mostGrowth = 4;
    constexpr double retreat = 0.3;
    // Many times what a reactor usually takes.
    constexpr int mostAttempts = 20000;

    const Eigen::Index n = state_.Y.size();
    auto Y = Eigen::VectorXd::Map(state_.Y.data(), n);
    const Eigen::VectorXd rates = changeRates(state_.T, Y.data());
    const Eigen::MatrixXd slopes = changeSlopes();
    for (; ++attempts_ < mostAttempts; dt_ *= retreat) {
        const Eigen::PartialPivLU<Eigen::MatrixXd> system(Eigen::MatrixXd::Identity(n, n) / dt_ -
                                                          slopes);
        Eigen::VectorXd next = Y + system.solve(rates);
        if (!(next.array() >= undershoot).all()) {
            continue;
        }
        next = next.cwiseMax(0);
        const double T = temperatureOf(next.data());
        const Eigen::ArrayXd errors = system.solve(changeRates(T, next.data()) - rates) / 2;
        const Eigen::ArrayXd allowed = relativeError * Y.cwiseMax(next).array() + absoluteError;
        const double load =
            std::max(std::sqrt((errors.abs() / allowed).maxCoeff()),
                     std::abs(T - state_.T) / (mostHeating * std::max(T, lighting_)));
        if (errors.allFinite() && load <= 1) {
            constexpr double safety = 0.8;
            Y = next;
            state_.T = T;
            time_ += dt_;
            dt_ *= std::min(safety / load, mostGrowth);
            return;
        }
    }
    std::ostringstream text;
    text << "No flame was found: the chemistry could not be followed beyond "
         << std::max(state_.T, lighting_) << " K for a first guess. Check that no reaction goes on "
         << "without its reactants, and that the mechanism is meant for this mixture.";
    throw SolverError(text.str());
}

} // namespace ignis::flame
