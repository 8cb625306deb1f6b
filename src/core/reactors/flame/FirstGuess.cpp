// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/reactors/flame/FirstGuess.hpp"

#include "core/support/Error.hpp"

#include <algorithm>
#include <cmath>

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

} // namespace

FirstGuess::FirstGuess(const Equations& equations, Integrator& integrator)
    : burnt(burntGas(equations.gas(), integrator, equations.fresh)) {
    constexpr double leastHeating = 10; // K
    if (burnt.T < equations.fresh.T + leastHeating) {
        return;
    }
    // The time τ in which the gas of the reaction zone gains a part of its remaining heat gives
    // m ≈ C √(ρ (λ/cp)/τ), with C from flames of hydrogen, methane and ammonia.
    constexpr double zoneProgress = 0.8;
    constexpr double laterProgress = 0.84;
    constexpr double coefficient = 0.5;
    constexpr double shortest = 1e-10;
    constexpr double longest = 100;
    State zone = blend(equations.fresh, burnt, zoneProgress);
    const double rho = equations.gas().density(zone.T, zone.p, zone.Y.data());
    const double diffusivity = equations.heatDiffusivity(zone);
    const double target = blend(equations.fresh, burnt, laterProgress).T;
    double time = shortest;
    while (time < longest && zone.T < target) {
        react(integrator, zone, time / 2);
        time *= 1.5;
    }
    massFlux = zone.T < target ? 0 : coefficient * std::sqrt(rho * diffusivity / time);
}

Profile FirstGuess::profile(const Equations& equations) const {
    constexpr int halfNodes = 60;
    constexpr double spacing = 0.2;
    const State& fresh = equations.fresh;
    const double width = equations.heatDiffusivity(blend(fresh, burnt, 0.5)) / massFlux;
    const double odds =
        (burnt.T - equations.anchorTemperature) / (equations.anchorTemperature - fresh.T);
    const Eigen::Index n = fresh.Y.size();
    Profile result{Eigen::VectorXd(2 * halfNodes + 1), Eigen::MatrixXd(n + 2, 2 * halfNodes + 1)};
    for (int i = 0; i <= 2 * halfNodes; ++i) {
        const double xi = spacing * (i - halfNodes);
        const State state = blend(fresh, burnt, 1 / (1 + odds * std::exp(-xi)));
        result.x[i] = xi * width / 2;
        result.values.col(i) << Eigen::VectorXd::Map(state.Y.data(), n), state.T, massFlux;
    }
    return result;
}

} // namespace ignis::flame
