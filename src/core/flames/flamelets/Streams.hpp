// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/states/States.hpp"

#include <Eigen/Core>

namespace ignis {

/// The fuel and the oxidiser of a flame, at one pressure. The mixture fraction Z is the share of
/// the mass that comes from the fuel.
struct Streams {
    static constexpr double defaultT = 300;
    static constexpr double defaultP = 101325;

    State fuel;
    State oxidiser;

    /// The mass fractions before any reaction.
    Eigen::VectorXd mixed(double Z) const;

    /// The enthalpy before any loss, J/kg.
    double enthalpy(const IdealGas& gas, double Z) const;

    /// Both, as a state.
    State fresh(const IdealGas& gas, double Z) const;

    /// Throws InputError unless the fuel needs oxygen and the oxidiser has some to spare.
    double stoichiometric(const Mechanism& mechanism) const;
};

/// Values of Z from 0 to 1 that crowd about the stoichiometric one, which is among them.
/// Throws InputError for too few points or too many.
Eigen::VectorXd mixtureFractionGrid(double stoichiometric, Eigen::Index points);

} // namespace ignis
