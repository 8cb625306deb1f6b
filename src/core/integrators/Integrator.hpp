// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Problem.hpp"
#include "core/mechanism/Mechanism.hpp"

#include <memory>
#include <string>

namespace ignis {

/// Solves sets of problems. Zoning and load balancing are integrators that wrap another.
class Integrator {
public:
    virtual ~Integrator() = default;

    /// Stores an outcome for every problem, and reports a failure there. Raises no floating-point
    /// trap. An outcome depends on its own problem alone, unless the integrator groups problems.
    virtual void integrate(ProblemSet& problems) = 0;

    /// The method and its settings, for the log.
    virtual std::string description() const = 0;

    Outcome solve(const Problem& problem);
    std::vector<Outcome> solve(const std::vector<Problem>& problems);
};

struct IntegratorSettings {
    double relTol = 1e-4;
    double absTol = 1e-10;         ///< on mass fractions
    std::size_t maxSteps = 100000; ///< for one problem, rejected steps included
};

std::string describe(const IntegratorSettings& settings);

/// The defaults of "rosenbrock" or "cvode". Throws InputError for another name.
IntegratorSettings defaultSettings(const std::string& name);

/// "rosenbrock", which hands what it cannot finish to CVODE, or "cvode". The mechanism need not
/// outlive the call. Throws InputError for another name or a setting out of range.
std::unique_ptr<Integrator> makeIntegrator(const std::string& name, const Mechanism& mechanism,
                                           const IntegratorSettings& settings);

/// The same for a caller that solves one problem at a time, which it does several times as fast.
/// Its results differ from makeIntegrator's by round-off.
std::unique_ptr<Integrator> makeSingleCellIntegrator(const std::string& name,
                                                     const Mechanism& mechanism,
                                                     const IntegratorSettings& settings);

} // namespace ignis
