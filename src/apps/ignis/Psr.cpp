// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/Progress.hpp"
#include "apps/ignis/SharedOptions.hpp"
#include "core/reactors/GasChemistry.hpp"
#include "core/reactors/ScalarChemistry.hpp"
#include "core/readers/states/Csv.hpp"

#include <cmath>
#include <iostream>

namespace ignis::app {

namespace {

/// The options that both stirred reactors take, and their time loop.
struct StirringOptions {
    double residenceTime = 0;
    double end = 0;
    std::optional<double> step;
    std::string splitting = nameOf(Splitting::balanced);
    int every = 1;

    void declare(Options& options) {
        std::vector<std::string> choices(splittingNames.begin(), splittingNames.end());
        choices.emplace_back("unsplit");
        options.add("--tau", residenceTime, "Residence time").required().positive();
        options.add("--end", end, "Time at which to stop").required().positive();
        options.add("--dt", step, "Time step; by default a hundredth of the residence time")
            .positive();
        options.add("--splitting", splitting, "The scheme; unsplit is the reference")
            .oneOf(choices);
        options.add("--every", every, "Steps between rows").positive();
    }

    /// Calls print(time, state) at the start, for each row and at the end.
    template <class Print>
    void run(ReactorChemistry& chemistry, const std::vector<double>& inflow,
             const std::vector<double>& start, Print print) const {
        const double h = step.value_or(residenceTime / 100);
        const double count = std::ceil(end / h * (1 - 1e-12));
        if (count > 1e9) {
            throw InputError("--end is more than a billion steps away. Lower it, or raise --dt.");
        }
        const auto steps = static_cast<std::size_t>(count);
        StirredReactor reactor(chemistry, inflow, residenceTime, start,
                               splitting == "unsplit" ? std::nullopt
                                                      : std::optional(splittingNamed(splitting)));
        Progress progress(steps, "steps");
        double time = 0;
        print(time, reactor.state());
        for (std::size_t i = 1; i <= steps; ++i) {
            const double next = i == steps ? end : static_cast<double>(i) * h;
            reactor.step(next - time);
            time = next;
            if (i % every == 0 || i == steps) {
                print(time, reactor.state());
            }
            progress.advance();
        }
    }
};

class Psr : public Command {
    MechanismOptions mechanism_;
    MixtureOptions inflow_;
    StirringOptions stirring_;
    IntegratorOptions integrator_;
    StatesOptions initial_;

    void declare(Options& options) override {
        mechanism_.declare(options);
        inflow_.declare(options);
        stirring_.declare(options);
        options.add("--initial", initial_.path,
                    "A states file with one row, to start from in place of the inflow");
        integrator_.declare(options);
    }

    void run() override {
        if (integrator_.constraint() != Constraint::pressure) {
            throw InputError("The stirred reactor is at constant pressure. Remove --constant.");
        }
        const Mechanism mechanism = mechanism_.load();
        const State inflow = inflow_.state(mechanism);
        const std::vector<State> start =
            initial_.path.empty() ? std::vector{inflow} : initial_.load(mechanism);
        if (start.size() != 1 || std::abs(start[0].p / inflow.p - 1) > 1e-6) {
            throw InputError(initial_.path + " must hold one state, at the pressure of -p.");
        }
        GasChemistry gas(mechanism, inflow.p, integrator_.make(mechanism));

        std::vector<std::string> columns = speciesColumns(mechanism);
        columns.insert(columns.begin(), {"time", "T"});
        std::cout << csv::header(columns);
        stirring_.run(gas, gas.state(inflow.T, inflow.Y), gas.state(start[0].T, start[0].Y),
                      [&](double time, const std::vector<double>& state) {
                          std::vector<double> row{time, gas.temperature(state.data())};
                          row.insert(row.end(), state.begin(), state.end() - 1);
                          std::cout << csv::row(row);
                      });
    }
};

class ScalarPsr : public Command {
    StirringOptions stirring_;
    double start_ = ScalarChemistry::inflowTemperature;

    void declare(Options& options) override {
        stirring_.declare(options);
        options.add("-T,--temperature", start_, "The temperature at the start").positive();
    }

    void run() override {
        ScalarChemistry chemistry;
        std::cout << csv::header({"time", "T"});
        stirring_.run(chemistry, {ScalarChemistry::inflowTemperature}, {start_},
                      [](double time, const std::vector<double>& T) {
                          std::cout << csv::row({time, T[0]});
                      });
    }
};

const Registration<Psr>
    psr("psr", "The history of a stirred reactor under a chosen splitting, as CSV",
        "ignis psr chem.inp -T 1100 -p 101325 -X \"H2:2,O2:1,N2:3.76\" --tau 1e-3 --end 1e-2");

const Registration<ScalarPsr>
    scalarPsr("psr-scalar",
              "The same for the model dT/dt = (0.15 - T)/tau + (1.15 - T) exp(-1.8/T)",
              "ignis psr-scalar -T 1 --tau 15.89 --dt 1.589 --end 2000 --splitting Strang");

} // namespace

} // namespace ignis::app
