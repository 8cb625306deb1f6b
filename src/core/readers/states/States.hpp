// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Problem.hpp"
#include "core/mechanism/Mechanism.hpp"

#include <string>
#include <string_view>
#include <vector>

/// A states file is CSV with the header T,p,<species>..., in K, Pa and mass fractions. Species that
/// are left out are zero. A column may have the name of a species or of its OpenFOAM field.
namespace ignis {

struct State {
    double T = 0; ///< K
    double p = 0; ///< Pa
    std::vector<double> Y;
};

/// The state at the end of a problem. At constant volume, its pressure has changed too.
State stateAfter(const IdealGas& gas, const Problem& problem, const Outcome& outcome);

/// Takes files as spreadsheets save them. Mass fractions are used as they are, not normalised.
/// Throws InputError with the file, the line and the cause.
std::vector<State> readStates(const std::string& path, const Mechanism& mechanism);
std::vector<State> parseStates(std::string_view text, const Mechanism& mechanism);

/// The lines of a states file, each with its line end. Numbers read back exactly.
std::string statesHeader(const Mechanism& mechanism);
std::string statesRow(const State& state);

/// What a solver prints about a problem that failed: a states file, whose leading comment lines
/// give the `ignis advance` command that repeats the problem.
std::string replayText(const Mechanism& mechanism, const Problem& problem);

/// Mole fractions that sum to 1, from text such as "CH4:1, O2:2, N2:7.52". Throws InputError.
std::vector<double> parseComposition(std::string_view text, const Mechanism& mechanism);

} // namespace ignis
