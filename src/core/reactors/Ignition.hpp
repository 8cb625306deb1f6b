// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"
#include "core/readers/states/States.hpp"

#include <optional>

namespace ignis {

/// The course of an adiabatic reactor that starts from a given state.
struct Ignition {
    struct Sample {
        double time = 0; ///< s
        State state;
    };

    /// From the start to the end time, at most a few kelvin apart.
    std::vector<Sample> history;

    /// When the temperature rises most steeply. Empty if it hardly rises, or is still gathering
    /// pace at the end.
    std::optional<double> delay;

    /// The earlier peak in the rise of a fuel that ignites in two stages.
    std::optional<double> firstStage;
};

/// Throws SolverError if the integrator fails.
Ignition ignite(Integrator& integrator, const IdealGas& gas, const State& start,
                Constraint constraint, double endTime);

} // namespace ignis
