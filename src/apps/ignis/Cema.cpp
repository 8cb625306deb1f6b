// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/Progress.hpp"
#include "apps/ignis/SharedOptions.hpp"
#include "core/diagnostics/cema/Cema.hpp"
#include "core/readers/states/Csv.hpp"

#include <iostream>

namespace ignis::app {
namespace {

class CemaCommand : public Command {
public:
    void declare(Options& options) override {
        mechanism_.declare(options);
        states_.declare(options);
        options.add("--reactions", withReactions_, "Add the participation index of each reaction");
    }

    void run() override {
        const Mechanism mechanism = mechanism_.load();
        const std::vector<State> states = states_.load(mechanism);
        std::vector<std::string> names = speciesColumns(mechanism, "EI_");
        names.insert(names.begin(), "lambda");
        for (std::size_t r = 0; withReactions_ && r < mechanism.reactions.size(); ++r) {
            names.push_back("PI_" + std::to_string(r + 1));
        }
        std::cout << csv::header(names);

        Cema cema(mechanism);
        Progress progress(states.size(), "states");
        for (const State& state : states) {
            const ExplosiveMode mode = cema.analyse(state.T, state.p, state.Y.data());
            std::vector<double> row = {mode.eigenvalue};
            row.insert(row.end(), mode.explosiveIndex.begin(), mode.explosiveIndex.end());
            if (withReactions_) {
                row.insert(row.end(), mode.participationIndex.begin(),
                           mode.participationIndex.end());
            }
            std::cout << csv::row(row);
            progress.advance();
        }
    }

private:
    MechanismOptions mechanism_;
    StatesOptions states_;
    bool withReactions_ = false;
};

const Registration<CemaCommand> cemaRegistration(
    "cema", "Print the eigenvalue of the explosive mode, in 1/s, and the explosive indices",
    "ignis cema chem.inp --thermo therm.dat --states states.csv");

} // namespace
} // namespace ignis::app
