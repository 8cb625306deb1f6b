// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/SharedOptions.hpp"

#include "core/readers/Audit.hpp"
#include "core/simd/InstructionSet.hpp"
#include "core/support/Error.hpp"

#include <algorithm>
#include <iostream>

namespace ignis::app {

void MechanismOptions::declare(Options& options) {
    options.add("mechanism", files.mechanism, "A CHEMKIN or Cantera YAML file").required();
    options.add("--thermo", files.thermo, "A CHEMKIN file of thermo data");
    options.add("--transport", files.transport, "A CHEMKIN file of transport data");
    options.add("--phase", files.phase, "The phase of a YAML file; by default its first");
}

Mechanism MechanismOptions::load(Reactions need) const {
    constexpr std::size_t shown = 3;
    LoadedMechanism loaded = readMechanism(files);
    for (std::size_t i = 0; i < std::min(loaded.warnings.size(), shown); ++i) {
        std::cerr << "warning: " << loaded.warnings[i] << '\n';
    }
    if (!loaded.warnings.empty()) {
        std::cerr << "warning: the mechanism was read with warnings, which 'ignis check' lists\n";
    }
    if (loaded.mechanism.reactions.empty() && need != Reactions::unused) {
        if (need == Reactions::required) {
            throw InputError(noReactionsMessage(files.mechanism));
        }
        std::cerr << "warning: " << noReactionsMessage(files.mechanism) << '\n';
    }
    return std::move(loaded.mechanism);
}

void StatesOptions::declare(Options& options) {
    options
        .add("--states", path,
             "A CSV file with the header T,p,<species>... (K, Pa, mass fractions)")
        .required();
}

std::vector<State> StatesOptions::load(const Mechanism& mechanism) const {
    return readStates(path, mechanism);
}

void MixtureOptions::declare(Options& options) {
    options.add("-T", T, "Temperature, K").required().positive();
    options.add("-p", p, "Pressure, Pa").required().positive();
    options.add("-X", X, "Amounts by mole, such as CH4:1,O2:2,N2:7.52").required();
}

State MixtureOptions::state(const Mechanism& mechanism) const {
    return {T, p, IdealGas(mechanism).massFractions(parseComposition(X, mechanism))};
}

void StreamsOptions::declare(Options& options) {
    options.add("--fuel", fuel, "The fuel stream by mole, such as CH4:1,N2:1");
    options.add("--oxidiser", oxidiser, "The oxidiser stream by mole");
    options.add("--Tfuel", fuelT, "The temperature of the fuel, K").positive();
    options.add("--Toxidiser", oxidiserT, "The temperature of the oxidiser, K").positive();
    options.add("-p", p, "Pressure, Pa").positive();
}

Streams StreamsOptions::streams(const Mechanism& mechanism) const {
    if (fuel.empty()) {
        throw InputError("Name the fuel, as in --fuel CH4:1.");
    }
    return {MixtureOptions{fuelT, p, fuel}.state(mechanism),
            MixtureOptions{oxidiserT, p, oxidiser}.state(mechanism)};
}

void IntegratorOptions::declare(Options& options) {
    options.add("--constant", constant, "What the reactor holds constant")
        .oneOf({"pressure", "volume"});
    options.add("--solver", solver, "The integrator").oneOf({"rosenbrock", "cvode"});
    options.add("--rtol", relTol, "Relative tolerance").positive();
    options.add("--atol", absTol, "Absolute tolerance on mass fractions").positive();
    options.add("--instruction-set", instructionSet, "By default the best that this machine has")
        .oneOf(instructionSet::available());
}

Constraint IntegratorOptions::constraint() const {
    return constant == "volume" ? Constraint::volume : Constraint::pressure;
}

std::unique_ptr<Integrator> IntegratorOptions::make(const Mechanism& mechanism) const {
    if (!instructionSet.empty()) {
        instructionSet::select(instructionSet);
    }
    IntegratorSettings settings = defaultSettings(solver);
    settings.relTol = relTol.value_or(settings.relTol);
    settings.absTol = absTol.value_or(settings.absTol);
    return (singleCell ? makeSingleCellIntegrator : makeIntegrator)(solver, mechanism, settings);
}

std::vector<std::string> speciesColumns(const Mechanism& mechanism, const std::string& prefix) {
    std::vector<std::string> names;
    names.reserve(mechanism.species.size());
    for (const Species& species : mechanism.species) {
        names.push_back(prefix + species.name);
    }
    return names;
}

} // namespace ignis::app
