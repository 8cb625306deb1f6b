// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/Progress.hpp"
#include "apps/ignis/SharedOptions.hpp"
#include "core/reactors/Ignition.hpp"
#include "core/readers/states/Csv.hpp"
#include "core/support/Error.hpp"

#include <iostream>

namespace ignis::app {
namespace {

class IgniteCommand : public Command {
public:
    void declare(Options& options) override {
        mechanism_.declare(options);
        mixture_.declare(options);
        // The delay depends on radicals that start from nothing, which a flow step's tolerances
        // miss.
        integrator_.relTol = 1e-6;
        integrator_.absTol = 1e-18;
        integrator_.declare(options);
        options.add("--end-time", endTime_, "How long to wait for ignition, s").positive();
        options.add("--history", history_,
                    "Print the states in time as CSV, in place of the delay");
        options
            .add("--sweep-to", lastT_, "Print CSV of the delays from -T up to this temperature, K")
            .positive();
        options.add("--points", points_, "The number of temperatures in a sweep; 11 by default")
            .positive();
    }

    void run() override {
        if (lastT_ && history_) {
            throw InputError("give either --history or --sweep-to");
        }
        if (points_ != 0 && (!lastT_ || points_ < 2)) {
            throw InputError("--points needs --sweep-to, and must be at least 2");
        }
        const Mechanism mechanism = mechanism_.load(Reactions::required);
        const IdealGas gas(mechanism);
        const auto integrator = integrator_.make(mechanism);
        State start = mixture_.state(mechanism);
        const auto igniteAt = [&](double T) {
            start.T = T;
            return ignite(*integrator, gas, start, integrator_.constraint(), endTime_);
        };
        if (lastT_) {
            return sweep(*lastT_, igniteAt);
        }
        const Ignition ignition = igniteAt(mixture_.T);
        if (history_) {
            std::cout << "time," << statesHeader(mechanism);
            for (const Ignition::Sample& sample : ignition.history) {
                std::cout << csv::number(sample.time) << ',' << statesRow(sample.state);
            }
        } else if (ignition.delay) {
            std::cout << "ignition delay: " << csv::number(*ignition.delay) << " s\n";
        } else {
            throw SolverError("no ignition within " + csv::number(endTime_) +
                              " s. Check the mixture, or raise -T or --end-time");
        }
    }

private:
    void sweep(double lastT, const std::function<Ignition(double)>& igniteAt) const {
        const int points = points_ != 0 ? points_ : 11;
        const auto cell = [](const std::optional<double>& time) {
            return time ? csv::number(*time) : std::string();
        };
        Progress progress(points, "temperatures");
        std::cout << "T,delay,firstStage\n";
        for (int i = 0; i < points; ++i) {
            const double T = mixture_.T + (lastT - mixture_.T) * i / (points - 1);
            const Ignition ignition = igniteAt(T);
            std::cout << csv::number(T) << ',' << cell(ignition.delay) << ','
                      << cell(ignition.firstStage) << '\n';
            progress.advance();
        }
    }

    MechanismOptions mechanism_;
    MixtureOptions mixture_;
    IntegratorOptions integrator_;
    double endTime_ = 1000;
    bool history_ = false;
    std::optional<double> lastT_;
    int points_ = 0;
};

const Registration<IgniteCommand> igniteRegistration(
    "ignite", "Print the ignition delay: the time of the steepest rise in temperature",
    "ignis ignite chem.inp --thermo therm.dat -T 1000 -p 1e5 -X CH4:1,O2:2,N2:7.52\n"
    "ignis ignite gri30.yaml -T 1000 --sweep-to 1600 --points 7 -p 2e6 -X CH4:1,O2:2 --constant "
    "volume");

} // namespace
} // namespace ignis::app
