// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/FirstGuess.hpp"

#include "core/flames/premixed/RoughReactor.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ignis::flame {
namespace {

/// Fuels burn at once at the first, and their products hardly dissociate. A gas that does not is
/// tried at the second. The third leads down gently, so that radicals recombine on the way. K.
constexpr double vigorous = 1800;
constexpr double fierce = 3000;
constexpr double mild = 1400;

/// A flame whose burnt gas is this hot, K, is found from a rough guess. Cooler ones are boosted.
constexpr double strong = 1500;

/// A gas that reaction heats by less than this, K, is inert.
constexpr double leastHeating = 10;

State blend(const State& fresh, const State& burnt, double progress) {
    State state = fresh;
    state.T += progress * (burnt.T - fresh.T);
    for (std::size_t k = 0; k < state.Y.size(); ++k) {
        state.Y[k] += progress * (burnt.Y[k] - fresh.Y[k]);
    }
    return state;
}

/// The time τ in which the gas of the reaction zone makes a little more progress gives
/// m ≈ C √(ρ (λ/cp)/τ), with a C that suits hydrogen, methane and ammonia. The very first progress
/// is not timed: a reactor has to wait for the radicals that diffusion brings in a flame.
constexpr double zoneProgress = 0.8;
constexpr double untimedProgress = 0.01;
constexpr double timedProgress = 0.04;
constexpr double fluxCoefficient = 0.5;

struct Zone {
    double massFlux = 0;
    State state; ///< after that progress, with its radicals and intermediates
};

/// The reaction zone at the temperature T. Its mass flux is 0 if it would be below `leastFlux`.
Zone reactionZone(Equations& equations, const State& hottest, double T, double leastFlux) {
    State zone = blend(equations.fresh, hottest, zoneProgress);
    zone.T = T;
    const IdealGas& gas = equations.gas();
    const double fluxAtOneSecond =
        fluxCoefficient *
        std::sqrt(gas.density(T, zone.p, zone.Y.data()) * equations.heatDiffusivity(zone));
    const double longest = std::pow(fluxAtOneSecond / leastFlux, 2);
    RoughReactor reactor(equations.chemistry, zone, gas.enthalpy(T, zone.Y.data()));
    // Cooling counts too: it may hide the heat of the reactions that would carry a flame.
    const auto progress = [&] {
        return std::abs(reactor.state().T - T) / (hottest.T - equations.fresh.T);
    };
    double lastTime = 0;
    double lastProgress = 0;
    const auto timeOf = [&](double wanted) -> std::optional<double> {
        while (progress() < wanted) {
            if (reactor.time() > longest) {
                return std::nullopt;
            }
            lastTime = reactor.time();
            lastProgress = progress();
            reactor.step();
        }
        const double share = (wanted - lastProgress) / (progress() - lastProgress);
        return lastTime + share * (reactor.time() - lastTime);
    };
    const auto start = timeOf(untimedProgress);
    const auto end = timeOf(untimedProgress + timedProgress);
    return {start && end ? fluxAtOneSecond / std::sqrt(*end - *start) : 0, reactor.state()};
}

} // namespace

FirstGuess::FirstGuess(Equations& equations, const Conservation& conservation, double slowest) {
    const State& fresh = equations.fresh;
    equations.chemistry.roundOffLowOrders();
    // A flame passes products and radicals to the gas ahead, and some schemes cannot start without
    // them. This share of every species that can form stands for that.
    constexpr double seedShare = 1e-3;
    const Eigen::VectorXd even = conservation.evenComposition(fresh.Y);
    const auto seeded = [&](const State& state) {
        return blend(state, {state.T, state.p, {even.begin(), even.end()}}, seedShare);
    };
    burn(equations, conservation, seeded(fresh), {vigorous, mild, 0});
    if (hottest.T < fresh.T + leastHeating) {
        burn(equations, conservation, seeded(fresh), {fierce, vigorous, mild, 0});
    }
    if (hottest.T < fresh.T + leastHeating) {
        return;
    }
    estimateFlux(equations, slowest);

    // The burnt gas may have lost a radical that the flame needs. With less heating than this, K,
    // the seed's own heat could pass for a flame's.
    constexpr double leastHeatingForSeed = 300;
    if (massFlux == 0 && hottest.T > fresh.T + leastHeatingForSeed) {
        hottest = seeded(hottest);
        estimateFlux(equations, slowest);
    }
}

void FirstGuess::estimateFlux(Equations& equations, double slowest) {
    const State& fresh = equations.fresh;
    // No part of a flame is much hotter than the hottest gas, so the flux at that temperature is
    // too high. The margin is for what the estimate leaves out, such as Lewis numbers.
    constexpr double margin = 10;
    const double leastFlux =
        equations.gas().density(fresh.T, fresh.p, fresh.Y.data()) * slowest / margin;
    const Zone ceiling = reactionZone(equations, hottest, hottest.T, leastFlux);
    boost = std::max((strong - fresh.T) / (hottest.T - fresh.T), 1.0);
    if (ceiling.massFlux == 0 && boost > 1) {
        return;
    }
    const double zoneT = fresh.T + zoneProgress * boost * (hottest.T - fresh.T);
    const Zone likely = reactionZone(equations, hottest, zoneT, leastFlux);
    const Zone& zone = likely.massFlux > 0 ? likely : ceiling;
    massFlux = zone.massFlux;
    reacting_ = zone.state;
}

/// Lets the gas react for a long time at each of the temperatures, or at its own if higher.
void FirstGuess::burn(Equations& equations, const Conservation& conservation, const State& start,
                      std::initializer_list<double> lightingTemperatures) {
    // s. Gas crosses even the slowest flame sooner.
    constexpr double duration = 100;
    const State& fresh = equations.fresh;
    RoughReactor reactor(equations.chemistry, start,
                         equations.gas().enthalpy(fresh.T, fresh.Y.data()));
    hottest = fresh;
    for (const double T : lightingTemperatures) {
        for (reactor.lightAt(T); reactor.time() < duration;) {
            reactor.step();
            if (reactor.state().T > hottest.T) {
                hottest = reactor.state();
            }
        }
    }
    // A very rich gas may end as products that hold more than all of its enthalpy.
    burnt = reactor.state().T > RoughReactor::coldestProducts ? reactor.state() : hottest;
    conservation.check(fresh, hottest);
    conservation.check(fresh, burnt);
}

Profile FirstGuess::profile(const Equations& equations) const {
    constexpr int halfNodes = 150;
    constexpr double spacing = 0.2;
    const State& fresh = equations.fresh;
    const double width = equations.heatDiffusivity(blend(fresh, hottest, 0.5)) / massFlux;
    const Eigen::Index n = fresh.Y.size();
    Profile result{Eigen::VectorXd(2 * halfNodes + 1), Eigen::MatrixXd(n + 2, 2 * halfNodes + 1)};
    for (int i = 0; i <= 2 * halfNodes; ++i) {
        const double xi = spacing * (i - halfNodes);
        const double progress = 1 / (1 + std::exp(-xi));
        constexpr double middle = zoneProgress + untimedProgress + timedProgress;
        State state = progress < middle
                          ? blend(fresh, reacting_, progress / middle)
                          : blend(reacting_, hottest, (progress - middle) / (1 - middle));
        state.T = fresh.T + progress * (hottest.T - fresh.T);
        result.x[i] = xi * width / 2;
        result.values.col(i) << Eigen::VectorXd::Map(state.Y.data(), n), state.T, massFlux;
    }
    return result;
}

} // namespace ignis::flame
