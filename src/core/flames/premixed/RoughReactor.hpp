// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/FlameChemistry.hpp"
#include "core/readers/states/States.hpp"

namespace ignis::flame {

/// A reactor at constant pressure and enthalpy, with the rates of the flame. It keeps time only
/// roughly, by linearly implicit Euler steps, but its states are sound: each step is a combination
/// of reactions, one that would make a species negative is refused, and T follows from the
/// enthalpy.
class RoughReactor {
public:
    /// Products that dissociated may hold more than all of the enthalpy. They then count as this
    /// cold.
    static constexpr double coldestProducts = 100; // K

    RoughReactor(FlameChemistry& chemistry, State start, double enthalpy);

    /// Restarts the clock. From now on the gas reacts as if it were no colder than this. That adds
    /// no heat.
    void lightAt(double T);

    /// Throws SolverError if the steps make no headway.
    void step();

    const State& state() const { return state_; }
    double time() const { return time_; }

private:
    double temperatureOf(const double* Y) const;
    Eigen::VectorXd changeRates(double T, const double* Y);
    Eigen::MatrixXd changeSlopes();

    FlameChemistry& chemistry_;
    State state_;
    double enthalpy_;
    double lighting_ = 0;
    double time_ = 0;
    double dt_;
    int attempts_ = 0;
};

} // namespace ignis::flame
