// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/ignis/Command.hpp"
#include "core/flames/flamelets/Streams.hpp"
#include "core/integrators/Integrator.hpp"
#include "core/mechanism/ReadMechanism.hpp"
#include "core/readers/states/States.hpp"

/// Groups of options that several commands take. Call declare() from Command::declare.
namespace ignis::app {

/// What a command makes of a mechanism without reactions.
enum class Reactions {
    required, ///< an error
    expected, ///< a warning
    unused
};

/// FILE [--thermo FILE] [--transport FILE] [--phase NAME]
struct MechanismOptions {
    MechanismFiles files;

    void declare(Options& options);

    /// Shows the first few warnings on std::cerr.
    Mechanism load(Reactions need = Reactions::expected) const;
};

/// --states IN.csv
struct StatesOptions {
    std::string path;

    void declare(Options& options);
    std::vector<State> load(const Mechanism& mechanism) const;
};

/// -T K -p PA -X "CH4:1,O2:2,N2:7.52"
struct MixtureOptions {
    double T = 0;
    double p = 0;
    std::string X;

    void declare(Options& options);
    State state(const Mechanism& mechanism) const;
};

/// --fuel "CH4:1" [--oxidiser "O2:0.21,N2:0.79"] [--Tfuel K] [--Toxidiser K] [-p PA]
struct StreamsOptions {
    std::string fuel;
    std::string oxidiser = "O2:0.21,N2:0.79";
    double fuelT = Streams::defaultT;
    double oxidiserT = Streams::defaultT;
    double p = Streams::defaultP;

    void declare(Options& options);
    Streams streams(const Mechanism& mechanism) const;
};

/// [--constant pressure|volume] [--solver NAME] [--rtol R] [--atol A] [--instruction-set NAME]
struct IntegratorOptions {
    std::string constant = "pressure";
    std::string solver = "rosenbrock";
    std::optional<double> relTol; ///< by default the integrator's own
    std::optional<double> absTol;
    std::string instructionSet;
    bool singleCell = true; ///< whether the command solves one problem at a time

    void declare(Options& options);
    Constraint constraint() const;
    std::unique_ptr<Integrator> make(const Mechanism& mechanism) const;
};

/// The names of the species, each after a prefix, for csv::header.
std::vector<std::string> speciesColumns(const Mechanism& mechanism, const std::string& prefix = "");

} // namespace ignis::app
