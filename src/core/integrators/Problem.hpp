// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/IdealGas.hpp"

#include <vector>

namespace ignis {

/// One adiabatic reactor, to be advanced by one time step.
struct Problem {
    double T = 0; ///< K
    double p = 0; ///< Pa
    std::vector<double> Y;
    double dt = 0;      ///< s; over 0 nothing changes
    double subStep = 0; ///< the first step to try, s; 0 leaves it to the integrator
    Constraint constraint = Constraint::pressure;

    /// Empty, or a constant addition to dY/dt of each species (1/s), followed by one to the rate of
    /// change of IdealGas::energy (W/kg, heat of formation included).
    std::vector<double> source;

    /// Empty, or a factor on the net rate of each reaction.
    std::vector<double> multipliers;

    /// Outcome::cost of this problem's predecessor, or 0 if unknown. Integrators ignore it.
    double expectedCost = 0;
};

struct Outcome {
    enum class Status {
        solved,
        retried, ///< solved by CVODE after the first integrator gave up
        failed   ///< the change is zero
    };
    Status status = Status::solved;

    /// The change over the step, the source's share included. It conserves the elements to
    /// round-off. Without a source, it takes no mass fraction below min(Y, 0).
    std::vector<double> dY;
    double dT = 0;

    double subStep = 0; ///< the step to start with next time, s
    double cost = 0;    ///< the work done, in Rosenbrock steps or their equivalent
};

/// Problems that an integrator pulls one at a time, so that nobody stores a copy of every state.
class ProblemSet {
public:
    virtual ~ProblemSet() = default;
    virtual std::size_t size() const = 0;

    /// Sets every member of the problem, which may hold an earlier one. May be called more than
    /// once for an index, but not after store() for that index.
    virtual void load(std::size_t index, Problem& problem) const = 0;

    /// Called once for each index, in any order.
    virtual void store(std::size_t index, const Outcome& outcome) = 0;
};

} // namespace ignis
