// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/Integrator.hpp"

#include "core/integrators/Cvode.hpp"
#include "core/integrators/Rosenbrock.hpp"
#include "core/support/Error.hpp"

#include <sstream>

namespace ignis {

namespace {

class ProblemList final : public ProblemSet {
public:
    ProblemList(const Problem* problems, Outcome* outcomes, std::size_t count)
        : problems_(problems), outcomes_(outcomes), count_(count) {}

    std::size_t size() const override { return count_; }
    void load(std::size_t index, Problem& problem) const override { problem = problems_[index]; }
    void store(std::size_t index, const Outcome& outcome) override { outcomes_[index] = outcome; }

private:
    const Problem* problems_;
    Outcome* outcomes_;
    std::size_t count_;
};

void checkSettings(const IntegratorSettings& settings) {
    if (!(settings.relTol >= 1e-14 && settings.relTol < 1 && settings.absTol >= 1e-50 &&
          settings.absTol < 1 && settings.maxSteps > 0)) {
        throw InputError("the integrator cannot work with " + describe(settings) +
                         ": choose relTol from 1e-14 and absTol from 1e-50, both below 1, and "
                         "maxSteps of at least 1");
    }
}

std::unique_ptr<Integrator> makeWith(decltype(makeRosenbrock)* rosenbrock, const std::string& name,
                                     const Mechanism& mechanism,
                                     const IntegratorSettings& settings) {
    defaultSettings(name); // refuses an unknown one
    checkSettings(settings);
    const auto table = std::make_shared<const ReactorTable>(mechanism);
    if (name == "cvode") {
        return makeCvode(table, settings);
    }
    // The retry keeps CVODE's own step limit, and the tighter of each tolerance.
    IntegratorSettings retry = defaultSettings("cvode");
    retry.relTol = std::min(retry.relTol, settings.relTol);
    retry.absTol = std::min(retry.absTol, settings.absTol);
    return rosenbrock(table, settings, makeCvode(table, retry));
}

} // namespace

Outcome Integrator::solve(const Problem& problem) {
    Outcome outcome;
    ProblemList list(&problem, &outcome, 1);
    integrate(list);
    return outcome;
}

std::vector<Outcome> Integrator::solve(const std::vector<Problem>& problems) {
    std::vector<Outcome> outcomes(problems.size());
    ProblemList list(problems.data(), outcomes.data(), problems.size());
    integrate(list);
    return outcomes;
}

std::string describe(const IntegratorSettings& settings) {
    std::ostringstream text;
    text << "relTol " << settings.relTol << ", absTol " << settings.absTol << ", maxSteps "
         << settings.maxSteps;
    return text.str();
}

IntegratorSettings defaultSettings(const std::string& name) {
    IntegratorSettings settings;
    if (name == "cvode") {
        // A BDF method's error is near its tolerance, and the Rosenbrock method's far below.
        settings.relTol = 1e-6;
        settings.absTol = 1e-12;
    } else if (name != "rosenbrock") {
        throw InputError("unknown integrator '" + name + "': choose rosenbrock or cvode");
    }
    return settings;
}

std::unique_ptr<Integrator> makeIntegrator(const std::string& name, const Mechanism& mechanism,
                                           const IntegratorSettings& settings) {
    return makeWith(makeRosenbrock, name, mechanism, settings);
}

std::unique_ptr<Integrator> makeSingleCellIntegrator(const std::string& name,
                                                     const Mechanism& mechanism,
                                                     const IntegratorSettings& settings) {
    return makeWith(makeScalarRosenbrock, name, mechanism, settings);
}

} // namespace ignis
