// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Problem.hpp"
#include "core/mechanism/Mechanism.hpp"

#include <cmath>
#include <random>

/// An invented hydrogen-like gas with a reaction of every form that the kernel knows.
namespace sample {

enum : std::size_t { H, H2, O, O2, OH, H2O, HO2, H2O2, AR };

inline ignis::Species species(const char* name, const std::vector<double>& atoms, double cp,
                              double heatOfFormation, double entropy, double middle) {
    const double molarMass = 1.008 * atoms[0] + 15.999 * atoms[1] + 39.95 * atoms[2];
    const ignis::NasaCoefficients low{0,      0, cp, 4e-4, 1e-8, -1e-12, 1e-16, heatOfFormation,
                                      entropy};
    // The upper fit has inverse terms, and continues the lower one in cp, h and s.
    ignis::NasaCoefficients high = low;
    const double q = 300;
    high[0] = -q * middle;
    high[1] = q;
    high[7] -= q * (1 + std::log(middle));
    high[8] += 0.5 * q / middle;
    return {name, molarMass, atoms, {{200, middle, 6000}, {low, high}}, {}};
}

inline ignis::Reaction reaction(const char* name, const std::vector<ignis::Participant>& reactants,
                                const std::vector<ignis::Participant>& products,
                                const ignis::Rate& rate,
                                const std::optional<ignis::ThirdBody>& thirdBody = {},
                                bool reversible = true,
                                const std::optional<ignis::Rate>& reverseRate = {}) {
    return {reactants, products, rate, thirdBody, reversible, reverseRate, false, name, 0};
}

inline ignis::Mechanism mechanism() {
    using namespace ignis;
    Mechanism m;
    m.elements = {{"H", 1.008}, {"O", 15.999}, {"Ar", 39.95}};
    m.species = {species("H", {1, 0, 0}, 2.5, 25470, -0.45, 1000),
                 species("H2", {2, 0, 0}, 3.3, -1000, -3.2, 1000),
                 species("O", {0, 1, 0}, 2.5, 29200, 4.9, 1000),
                 species("O2", {0, 2, 0}, 3.5, -1060, 4.6, 1200),
                 species("OH", {1, 1, 0}, 3.3, 3600, 3.1, 1000),
                 species("H2O", {2, 1, 0}, 4.2, -30300, -1.2, 1385),
                 species("HO2", {1, 2, 0}, 4.5, 200, 2.0, 1000),
                 species("H2O2", {2, 2, 0}, 5.8, -18000, -4.5, 1000),
                 species("AR", {0, 0, 1}, 2.5, -745, 4.4, 1000)};

    const ThirdBody mixture{1, {{H2O, 12}, {H2, 2.5}, {AR, 0.7}, {O2, 0}}};
    const ThirdBody steam{0, {{H2O, 1}}};
    const Arrhenius low{6e14, -1.7, 260};
    const Arrhenius high{1.5e9, 0.6, 0};
    const Plog plog{{{1e4, {{2e9, 0, 400}}},
                     {1e5, {{8e9, 0.1, 500}, {-1e9, 0, 600}}},
                     {1e6, {{3e10, -0.1, 300}}}}};
    const Chebyshev chebyshev{
        300, 3000, 1e3, 1e7, {{9, 0.4, -0.05}, {0.8, 0.1, 0.02}, {-0.1, 0.03, 0.01}}};
    m.reactions = {
        reaction("Arrhenius", {{H}, {O2}}, {{O}, {OH}}, Arrhenius{3.5e12, -0.4, 8350}),
        reaction("branching", {{O}, {H2}}, {{H}, {OH}}, Arrhenius{50, 2.67, 3165}),
        reaction("repeatedSpecies", {{OH, 2, 2}}, {{O}, {H2O}}, Arrhenius{35, 2.4, -1060}),
        reaction("negativeA", {{OH, 2, 2}}, {{O}, {H2O}}, Arrhenius{-3, 2.4, -1000}),
        reaction("spectator", {{H}, {O2, 2, 2}}, {{HO2}, {O2}}, Arrhenius{2e13, -1.24, 0}),
        reaction("thirdBody", {{H2}}, {{H, 2, 2}}, Arrhenius{4.6e16, -1.4, 52500}, mixture),
        reaction("Lindemann", {{H}, {OH}}, {{H2O}}, Falloff{low, high, Lindemann{}}, mixture),
        reaction("Troe", {{H}, {O2}}, {{HO2}}, Falloff{low, high, Troe{0.73, 94, 1756, 5182}},
                 mixture),
        reaction("TroeWithoutLastTerm", {{OH, 2, 2}}, {{H2O2}},
                 Falloff{low, high, Troe{0.5, 1e-30, 1e30, 0}}, steam),
        reaction("SRI", {{O}, {OH}}, {{HO2}}, Falloff{low, high, Sri{0.45, 797, 979, 1.1, 0.05}},
                 mixture),
        reaction("activated", {{H}, {HO2}}, {{OH, 2, 2}},
                 Falloff{{7e10, 0, 150}, {1e8, 0.2, 0}, Troe{0.6, 300, 2000, 0}, true}, mixture),
        reaction("PLOG", {{H}, {HO2}}, {{H2}, {O2}}, plog),
        reaction("PLOGWithThirdBody", {{O, 2, 2}}, {{O2}}, plog, mixture),
        reaction("Chebyshev", {{OH}, {HO2}}, {{H2O}, {O2}}, chebyshev),
        reaction("LandauTeller", {{H}, {H2O2}}, {{H2O}, {OH}},
                 LandauTeller{{2e10, 0, 2000}, -8, 20}),
        reaction("explicitReverse", {{H2}, {OH}}, {{H2O}, {H}}, Arrhenius{2e5, 1.5, 1726}, {}, true,
                 Arrhenius{2e6, 1.4, 9300}),
        reaction("irreversible", {{HO2, 2, 2}}, {{H2O2}, {O2}}, Arrhenius{2e9, 0, 0}, {}, false),
        reaction("orders", {{H2, 1, 0.25}, {O2, 0.5, 1.5}, {AR, 0, -0.3}}, {{H2O}},
                 Arrhenius{1e7, 0, 15000}, {}, false),
        reaction("fractional", {{H2O2}}, {{H2O}, {O2, 0.5, 0.5}}, Arrhenius{1e8, 0, 20000}),
        reaction("manyMolecules", {{H2O2, 2, 2}}, {{OH, 4, 4}}, Arrhenius{1e9, 0, 25000}),
        reaction("reversibleOrders", {{H2, 1, 0.5}, {O2, 0.5, 1}}, {{H2O}},
                 Arrhenius{1e6, 0, 15000}),
        reaction("elementaryWithReverseFactor", {{O}, {HO2}}, {{OH}, {O2}}, Arrhenius{1e9, 0, 0}),
    };
    m.reactions.rbegin()[1].reverseFactor = 0.03;
    m.reactions.back().reverseFactor = 5;

    const Falloff troe{low, high, Troe{0.5, 30, 9e4, 9e4}};
    const Falloff sri{{2e13, -1.2, 0}, high, Sri{0.45, 797, 979}};
    const auto addMixed = [&](const char* name, const Rate& rest, const std::optional<ThirdBody>& M,
                              const MixtureRule& rule) {
        m.reactions.push_back(reaction(name, {{H}, {O2}}, {{HO2}}, rest, M));
        m.reactions.back().mixtureRule = rule;
    };
    using Kind = MixtureRule::Kind;
    addMixed("linearFalloff", troe, mixture,
             {Kind::linear, {{AR, sri}, {O2, Falloff{low, high, Lindemann{}}}}});
    addMixed(
        "linearPLOG", plog, {},
        {Kind::linear, {{H2O, Plog{{{1e3, {{-1e8, 0, 0}}}, {1e7, {{-4e9, 0.2, 90}}}}}}, {H2}}});
    addMixed("reducedPressureEfficiencies", plog, {},
             {Kind::reducedPressure, {{H2O, {}, {0.4, 0.5, -100}}, {AR, {}, {0.6, 0, 0}}}});
    addMixed("reducedPressureRates", troe, ThirdBody{},
             {Kind::reducedPressure,
              {{H2O, plog, {30, -0.1, 200}},
               {AR, chebyshev, {0.3, 0.1, -50}},
               {O2, sri, {1.2, 0, 80}},
               {H2, {}, {2, 0.05, 0}},
               {OH, plog, {0, 0, 0}}}});
    return m;
}

/// A state with every species present, from 400 to 2800 K and 0.05 to 30 bar.
inline ignis::Problem randomProblem(std::mt19937& random) {
    std::uniform_real_distribution<double> uniform;
    ignis::Problem problem;
    problem.T = 400 + 2400 * uniform(random);
    problem.p = 5e3 * std::pow(600, uniform(random));
    problem.dt = 1e-8 * std::pow(1e4, uniform(random));
    problem.constraint =
        uniform(random) < 0.5 ? ignis::Constraint::pressure : ignis::Constraint::volume;
    double sum = 0;
    for (const double scale : {1e-4, 0.02, 1e-3, 0.2, 1e-3, 0.1, 1e-4, 1e-4, 2.0}) {
        problem.Y.push_back(scale * (0.1 + uniform(random)));
        sum += problem.Y.back();
    }
    for (double& Y : problem.Y) {
        Y /= sum;
    }
    return problem;
}

} // namespace sample
