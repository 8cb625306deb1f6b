// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/Progress.hpp"
#include "apps/ignis/SharedOptions.hpp"
#include "core/kinetics/Kinetics.hpp"
#include "core/readers/states/Csv.hpp"
#include "core/support/Error.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace ignis::app {
namespace {

class RatesCommand : public Command {
public:
    void declare(Options& options) override {
        mechanism_.declare(options);
        states_.declare(options);
    }

    void run() override {
        const Mechanism mechanism = mechanism_.load();
        const std::vector<State> states = states_.load(mechanism);
        Kinetics kinetics(mechanism);
        std::vector<double> omega(mechanism.species.size());
        Progress progress(states.size(), "states");
        std::cout << csv::header(speciesColumns(mechanism));
        for (std::size_t i = 0; i < states.size(); ++i) {
            kinetics.productionRates(states[i].T, states[i].p, states[i].Y.data(), omega.data());
            if (!std::all_of(omega.begin(), omega.end(),
                             [](double w) { return std::isfinite(w); })) {
                throw SolverError("the rates of state " + std::to_string(i + 1) +
                                  " overflow. Is it far outside the range of the mechanism?");
            }
            std::cout << csv::row(omega);
            progress.advance();
        }
    }

private:
    MechanismOptions mechanism_;
    StatesOptions states_;
};

const Registration<RatesCommand>
    ratesRegistration("rates", "Print the net production rate of each species, in kmol/m3/s",
                      "ignis rates chem.inp --thermo therm.dat --states states.csv");

} // namespace
} // namespace ignis::app
