// SPDX-License-Identifier: GPL-3.0-or-later
// Usage: bench-diagnostics MECHANISM STATES
// Prints the mean CPU time, in µs, of each analysis of the states that are not frozen.
#include "core/diagnostics/PathwayCensus.hpp"
#include "core/diagnostics/cema/Cema.hpp"
#include "core/mechanism/ReadMechanism.hpp"
#include "core/readers/states/States.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <functional>
#include <iostream>

namespace {

using namespace ignis;

void measure(const std::string& name, const std::vector<State>& states,
             const std::function<void(const State&)>& analyse) {
    const FloatingPointScope scope;
    int count = 0;
    double best = HUGE_VAL;
    for (int pass = 0; pass < 5; ++pass) {
        count = 0;
        const std::clock_t start = std::clock();
        for (const State& state : states) {
            if (state.T >= defaultFrozenT) {
                analyse(state);
                ++count;
            }
        }
        best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    std::cout << name << ',' << count << ',' << 1e6 * best / count << '\n';
}

void measurePathways(const Mechanism& mechanism, const std::vector<State>& states,
                     const std::string& element, const std::string& sink) {
    const auto index = [&](const std::string& name) {
        return mechanism.findSpecies(name).value_or(0);
    };
    Kinetics kinetics(mechanism);
    const FluxGraph graph(mechanism, element);
    PathwaySearch search(mechanism.species.size(), graph.edges(), index("CH4"), index(sink),
                         defaultMaxSteps);
    PathwayCensus census(mechanism, graph);
    measure("pathways of " + element, states, [&](const State& state) {
        const std::vector<double> q = netProgress(kinetics, state.T, state.p, state.Y);
        const std::vector<double> flux = graph.fluxes(q);
        census.add(1, q, flux, search.dominant(flux));
    });
    std::cerr << census.summary() << '\n';
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 3) {
        throw std::runtime_error("Usage: bench-diagnostics MECHANISM STATES");
    }
    const Mechanism mechanism = readMechanism({argv[1]}).mechanism;
    const std::vector<State> states = readStates(argv[2], mechanism);
    Cema cema(mechanism);
    measure("CEMA", states,
            [&](const State& state) { cema.analyse(state.T, state.p, state.Y.data()); });
    measurePathways(mechanism, states, "H", "H2O");
    measurePathways(mechanism, states, "C", "CO2");
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
