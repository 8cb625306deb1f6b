// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/reactors/flame/FirstGuess.hpp"

#include "core/support/Error.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ignis::flame {
namespace {

void react(Integrator& integrator, State& state, double dt) {
    Problem problem;
    problem.T = state.T;
    problem.p = state.p;
    problem.Y = state.Y;
    problem.dt = dt;
    const Outcome outcome = integrator.solve(problem);
    if (outcome.status == Outcome::Status::failed) {
        throw SolverError("The chemistry could not be integrated for a first guess at the flame.");
    }
    state.T += outcome.dT;
    for (std::size_t k = 0; k < state.Y.size(); ++k) {
        state.Y[k] = std::max(state.Y[k] + outcome.dY[k], 0.0);
    }
}

/// Lights the mixture when hot, and lets it recombine while taking the added heat out again.
State burntGas(const IdealGas& gas, Integrator& integrator, const State& fresh) {
    constexpr double lightingTemperatures[] = {1800, 1400, 0};
    constexpr double duration = 0.1;
    const double h = gas.enthalpy(fresh.T, fresh.Y.data());
    State state = fresh;
    for (const double least : lightingTemperatures) {
        state.T = std::max(state.T, least);
        react(integrator, state, duration);
        // Products that dissociated may hold more than all of the enthalpy.
        const bool tooCold = gas.enthalpy(fresh.T, state.Y.data()) >= h;
        state.T =
            tooCold ? fresh.T : gas.temperature(Constraint::pressure, h, state.Y.data(), state.T);
    }
    return state;
}

State blend(const State& fresh, const State& burnt, double progress) {
    State state = fresh;
    state.T += progress * (burnt.T - fresh.T);
    for (std::size_t k = 0; k < state.Y.size(); ++k) {
        state.Y[k] += progress * (burnt.Y[k] - fresh.Y[k]);
    }
    return state;
}

/// The time τ in which the gas of the reaction zone goes from the first progress to the second
/// gives m ≈ C √(ρ (λ/cp)/τ), with a C that suits hydrogen, methane and ammonia.
constexpr double zoneProgress = 0.8;
constexpr double laterProgress = 0.84;
constexpr double fluxCoefficient = 0.5;

/// The time, s, in which a reactor's temperature rises by so much, if any flame could wait for
/// that.
std::optional<double> heatingTime(Integrator& integrator, State state, double rise) {
    constexpr double shortest = 1e-10;
    constexpr double longest = 100;
    const double target = state.T + rise;
    double time = shortest;
    while (time < longest && state.T < target) {
        react(integrator, state, time / 2);
        time *= 1.5;
    }
    return state.T < target ? std::nullopt : std::optional(time);
}

} // namespace

FirstGuess::FirstGuess(const Equations& equations, Integrator& integrator)
    : burnt(burntGas(equations.gas(), integrator, equations.fresh)) {
    constexpr double leastHeating = 10; // K
    if (burnt.T < equations.fresh.T + leastHeating) {
        return;
    }
    State zone = blend(equations.fresh, burnt, zoneProgress);
    const double rise = (laterProgress - zoneProgress) * (burnt.T - equations.fresh.T);
    constexpr double vigorous = 1800; // K
    extraHeat = std::max(vigorous - burnt.T, 0.0);
    zone.T = burnt.T;
    if (extraHeat > 0 && !heatingTime(integrator, zone, rise)) {
        return;
    }
    zone.T = equations.fresh.T + zoneProgress * (burnt.T + extraHeat - equations.fresh.T);
    if (const auto time = heatingTime(integrator, zone, rise)) {
        const double rho = equations.gas().density(zone.T, zone.p, zone.Y.data());
        massFlux = fluxCoefficient * std::sqrt(rho * equations.heatDiffusivity(zone) / *time);
    }
}

Profile FirstGuess::profile(const Equations& equations) const {
    constexpr int halfNodes = 150;
    constexpr double spacing = 0.2;
    constexpr double heatedLength = 12;
    const State& fresh = equations.fresh;
    const double width = equations.heatDiffusivity(blend(fresh, burnt, 0.5)) / massFlux;
    const Eigen::Index n = fresh.Y.size();
    Profile result{Eigen::VectorXd(2 * halfNodes + 1), Eigen::MatrixXd(n + 2, 2 * halfNodes + 1)};
    for (int i = 0; i <= 2 * halfNodes; ++i) {
        const double xi = spacing * (i - halfNodes);
        const double progress = 1 / (1 + std::exp(-xi));
        State state = blend(fresh, burnt, progress);
        state.T += extraHeat * progress * std::exp(-std::pow(xi / heatedLength, 2));
        result.x[i] = xi * width / 2;
        result.values.col(i) << Eigen::VectorXd::Map(state.Y.data(), n), state.T, massFlux;
    }
    return result;
}

} // namespace ignis::flame
