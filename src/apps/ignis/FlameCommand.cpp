// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/TransportInput.hpp"
#include "core/flames/premixed/Flame.hpp"
#include "core/readers/states/Csv.hpp"
#include "core/support/Error.hpp"

#include <cmath>
#include <fstream>
#include <map>
#include <sstream>

namespace ignis::app {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) {
        parts.push_back(part);
    }
    return parts;
}

double positiveNumber(const std::string& text, const std::string& option) {
    std::istringstream stream(text);
    double value = 0;
    std::string rest;
    if (!(stream >> value) || stream >> rest || value <= 0) {
        throw InputError(option + ": '" + text + "' is not a positive number.");
    }
    return value;
}

/// From a list such as 0.7,1 or a range such as 0.6:1.4:0.1.
std::vector<double> equivalenceRatios(const std::string& text) {
    constexpr double mostRatios = 1e4;
    const bool isRange = text.find(':') != std::string::npos;
    std::vector<double> numbers;
    for (const std::string& part : split(text, isRange ? ':' : ',')) {
        numbers.push_back(positiveNumber(part, "--phi"));
    }
    if (!isRange) {
        return numbers;
    }
    const double steps = numbers.size() == 3 ? (numbers[1] - numbers[0]) / numbers[2] : -1;
    if (steps < 0 || steps > mostRatios) {
        throw InputError("--phi: a range is first:last:step, as in 0.6:1.4:0.1.");
    }
    std::vector<double> ratios;
    for (int i = 0; i <= static_cast<int>(steps + 1e-9); ++i) {
        ratios.push_back(std::round((numbers[0] + i * numbers[2]) * 1e12) / 1e12);
    }
    return ratios;
}

/// Scales the amount of the fuels, which are the species that need oxygen to burn.
State atEquivalenceRatio(const Mechanism& mechanism, State state, double phi) {
    const std::map<std::string, double> oxygenAtoms{{"C", 2}, {"H", 0.5}, {"S", 2}, {"O", -1}};
    std::vector<double> demand(state.Y.size());
    double needed = 0;
    double supplied = 0;
    for (std::size_t k = 0; k < demand.size(); ++k) {
        const Species& species = mechanism.species[k];
        for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
            const auto found = oxygenAtoms.find(mechanism.elements[e].symbol);
            demand[k] += found == oxygenAtoms.end() ? 0 : found->second * species.atoms[e];
        }
        (demand[k] > 0 ? needed : supplied) += std::abs(demand[k]) * state.Y[k] / species.molarMass;
    }
    if (needed == 0 || supplied == 0) {
        throw InputError("--phi needs both a fuel and an oxidiser in -X.");
    }
    for (std::size_t k = 0; k < demand.size(); ++k) {
        state.Y[k] *= demand[k] > 0 ? phi * supplied / needed : 1;
    }
    return state;
}

class FlameCommand : public Command {
    void declare(Options& options) override {
        files_.declare(options);
        mixture_.declare(options);
        options.add("--phi", phi_,
                    "Scale the fuel of -X to these equivalence ratios, such as 0.7,1 or "
                    "0.6:1.4:0.1, and print CSV");
        options.add("--model", model_, "The model of diffusion")
            .oneOf({diffusionModelNames.begin(), diffusionModelNames.end()});
        options.add("--soret", soret_, "Add thermal diffusion");
        options.add("--lewis", lewis_,
                    "For constantLewis, such as H2:0.3,H:0.18; the others are 1");
        options.add("--tolerance", tolerance_, "The relative error in speed of the last grid")
            .positive();
        options.add("--profile", profilePath_, "Write the profiles to this CSV file");
        options.add("--verbose", verbose_, "Show every stage of the search");
    }

    void run() override {
        mechanism_ = loadWithTransportData(files_);
        const State fresh = mixture_.state(mechanism_);
        const TransportModel model = transportModel();
        theory_ = std::make_shared<KineticTheory>(mechanism_, model);
        FlameSolver solver(mechanism_, {model, theory_});
        solver.tolerance = tolerance_;
        solver.progress = [this](const std::string& line) {
            if (verbose_ || line.rfind("steady", 0) == 0) {
                std::cerr << line << '\n';
            }
        };
        const std::vector<double> ratios = equivalenceRatios(phi_);
        openProfile();
        if (ratios.empty()) {
            solveOne(solver, fresh);
        } else {
            sweep(solver, fresh, ratios);
        }
    }

    TransportModel transportModel() const {
        TransportModel model{diffusionModelNamed(model_), soret_};
        if ((model.diffusion == DiffusionModel::constantLewis) == lewis_.empty()) {
            throw InputError("--model constantLewis and --lewis go together.");
        }
        model.lewisNumbers.assign(mechanism_.species.size(), 1);
        for (const std::string& item : split(lewis_, ',')) {
            const std::size_t colon = item.rfind(':');
            const std::size_t start = std::min(item.find_first_not_of(' '), colon);
            const auto k = colon == std::string::npos
                               ? std::nullopt
                               : mechanism_.findSpecies(item.substr(start, colon - start));
            if (!k) {
                throw InputError("--lewis: '" + item +
                                 "' is not a species of the mechanism and a "
                                 "number, as in H2:0.3.");
            }
            model.lewisNumbers[*k] = positiveNumber(item.substr(colon + 1), "--lewis");
        }
        return model;
    }

    std::vector<double> lewisAt(const State& state) const {
        return lewisNumbers(*theory_, state.Y, state.T,
                            IdealGas(mechanism_).cp(state.T, state.Y.data()));
    }

    void solveOne(FlameSolver& solver, const State& fresh) {
        const Flame flame = solver.solve(fresh);
        if (!flame.burns) {
            std::ostringstream text;
            text << "The mixture does not burn: no flame is as fast as " << Flame::slowest
                 << " m/s. Reaction would heat it to " << std::lround(flame.burntTemperature)
                 << " K.";
            throw SolverError(text.str());
        }
        std::cout << "flame speed: " << csv::number(flame.speed) << " m/s\n"
                  << "thickness: " << csv::number(flame.thickness) << " m\n"
                  << "burnt temperature: " << csv::number(flame.burntTemperature) << " K\n"
                  << "Lewis numbers, mixture-averaged, in the fresh and the burnt gas:\n";
        const std::vector<double> before = lewisAt(fresh);
        const std::vector<double> after = lewisAt(flame.states.back());
        for (std::size_t k = 0; k < before.size(); ++k) {
            std::cout << "  " << mechanism_.species[k].name << ": " << csv::number(before[k]) << ' '
                      << csv::number(after[k]) << '\n';
        }
        writeProfile(flame, {});
    }

    /// A flame that is not found costs only its own row.
    void sweep(FlameSolver& solver, const State& mixture, const std::vector<double>& ratios) {
        std::vector<std::string> names = speciesColumns(mechanism_, "Le_");
        names.insert(names.begin(), {"phi", "speed", "thickness", "T_burnt"});
        std::string failures;
        for (std::size_t i = 0; i < ratios.size(); ++i) {
            const double phi = ratios[i];
            const State fresh = atEquivalenceRatio(mechanism_, mixture, phi);
            std::cout << (i == 0 ? csv::header(names) : "") << std::flush;
            std::cerr << "phi " << phi << " (" << i + 1 << " of " << ratios.size() << ")\n";
            try {
                const Flame flame = solver.solve(fresh);
                std::vector<double> row = lewisAt(flame.burns ? flame.states.back() : fresh);
                row.insert(row.begin(),
                           {phi, flame.speed, flame.thickness, flame.burntTemperature});
                std::cout << csv::row(row) << std::flush;
                std::cerr << (flame.burns ? "" : "the mixture does not burn\n");
                writeProfile(flame, {phi});
            } catch (const SolverError& error) {
                failures += "\nphi " + csv::number(phi) + ": " + error.what();
            }
        }
        if (!failures.empty()) {
            throw SolverError("Some rows are missing." + failures);
        }
    }

    void openProfile() {
        if (!profilePath_.empty()) {
            std::vector<std::string> names = speciesColumns(mechanism_);
            names.insert(names.begin(), {"x", "u", "rho", "T", "p"});
            profile_.open(profilePath_);
            profile_ << (phi_.empty() ? "" : "phi,") << csv::header(names);
            checkProfile();
        }
    }

    void checkProfile() {
        if (!profile_.flush()) {
            throw InputError("Cannot write " + profilePath_ + ". Give --profile another path.");
        }
    }

    void writeProfile(const Flame& flame, const std::vector<double>& leading) {
        if (profilePath_.empty()) {
            return;
        }
        const IdealGas gas(mechanism_);
        const auto density = [&](const State& s) { return gas.density(s.T, s.p, s.Y.data()); };
        for (std::size_t i = 0; i < flame.x.size(); ++i) {
            const State& state = flame.states[i];
            const double u = flame.speed * density(flame.states.front()) / density(state);
            std::vector<double> row = leading;
            row.insert(row.end(), {flame.x[i], u, density(state), state.T, state.p});
            row.insert(row.end(), state.Y.begin(), state.Y.end());
            profile_ << csv::row(row);
        }
        checkProfile();
    }

    MechanismOptions files_;
    MixtureOptions mixture_;
    std::string phi_;
    std::string model_ = "mixtureAveraged";
    bool soret_ = false;
    std::string lewis_;
    double tolerance_ = FlameSolver::defaultTolerance;
    std::string profilePath_;
    bool verbose_ = false;

    Mechanism mechanism_;
    std::shared_ptr<const KineticTheory> theory_;
    std::ofstream profile_;
};

const Registration<FlameCommand> flameCommand(
    "flame", "The speed, thickness and profiles of a steady premixed flame",
    "ignis flame gri30.yaml -T 300 -p 101325 -X CH4:1,O2:2,N2:7.52 --profile flame.csv\n"
    "ignis flame h2o2.yaml -T 300 -p 101325 -X H2:1,O2:1,N2:3.76 --phi 0.5:2:0.25");

} // namespace
} // namespace ignis::app
