// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/Progress.hpp"
#include "apps/ignis/SharedOptions.hpp"
#include "core/support/Text.hpp"
#include "core/support/Error.hpp"

#include <algorithm>
#include <iostream>

namespace ignis::app {
namespace {

std::vector<double> listOption(const std::string& name, const std::string& text,
                               std::size_t count) {
    const auto values = reading::parseNumbers(text);
    if (!values || (!text.empty() && values->size() != count)) {
        throw InputError(name + " takes " + std::to_string(count) +
                         " numbers for this mechanism, with commas between them");
    }
    return *values;
}

class AdvanceCommand : public Command {
public:
    void declare(Options& options) override {
        mechanism_.declare(options);
        states_.declare(options);
        options.add("--dt", dt_, "The time step, s").required();
        integrator_.singleCell = false;
        integrator_.declare(options);
        options.add("--source", source_,
                    "Constant additions to each dY/dt (1/s), then to the energy (W/kg)");
        options.add("--multipliers", multipliers_, "A factor on the rate of each reaction");
    }

    void run() override {
        if (dt_ < 0) {
            throw InputError("--dt must not be negative");
        }
        const Mechanism mechanism = mechanism_.load();
        const std::vector<State> states = states_.load(mechanism);
        Problem common;
        common.dt = dt_;
        common.constraint = integrator_.constraint();
        common.source = listOption("--source", source_, mechanism.species.size() + 1);
        common.multipliers = listOption("--multipliers", multipliers_, mechanism.reactions.size());
        const auto integrator = integrator_.make(mechanism);
        const IdealGas gas(mechanism);

        // Enough to fill the vector lanes, and few enough for results to appear steadily.
        constexpr std::size_t batch = 64;
        Progress progress(states.size(), "states");
        std::size_t retried = 0;
        std::cout << statesHeader(mechanism);
        for (std::size_t first = 0; first < states.size(); first += batch) {
            std::vector<Problem> problems(std::min(batch, states.size() - first), common);
            for (std::size_t i = 0; i < problems.size(); ++i) {
                problems[i].T = states[first + i].T;
                problems[i].p = states[first + i].p;
                problems[i].Y = states[first + i].Y;
            }
            const std::vector<Outcome> outcomes = integrator->solve(problems);
            for (std::size_t i = 0; i < problems.size(); ++i) {
                if (outcomes[i].status == Outcome::Status::failed) {
                    throw SolverError("state " + std::to_string(first + i + 1) + " of " +
                                      states_.path + " could not be integrated by " +
                                      integrator->description());
                }
                retried += outcomes[i].status == Outcome::Status::retried ? 1 : 0;
                std::cout << statesRow(stateAfter(gas, problems[i], outcomes[i]));
            }
            progress.advance(problems.size());
        }
        if (retried > 0) {
            std::cerr << retried << " of the states were finished by CVODE\n";
        }
    }

private:
    MechanismOptions mechanism_;
    StatesOptions states_;
    IntegratorOptions integrator_;
    double dt_ = 0;
    std::string source_;
    std::string multipliers_;
};

const Registration<AdvanceCommand>
    advanceRegistration("advance", "Print the states after a time step in an adiabatic reactor",
                        "ignis advance chem.inp --thermo therm.dat --states states.csv --dt 1e-6\n"
                        "ignis advance gri30.yaml --states cell.csv --dt 1e-4 --constant volume "
                        "--solver cvode --rtol 1e-8");

} // namespace
} // namespace ignis::app
