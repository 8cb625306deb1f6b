// SPDX-License-Identifier: GPL-3.0-or-later
// Problems and outcomes as the numbers of a message.
#pragma once

#include "core/integrators/Problem.hpp"

#include <vector>

namespace ignis {

void pack(const Problem& problem, std::vector<double>& data);
void pack(const Outcome& outcome, std::vector<double>& data);

/// These return the position that follows what they read.
const double* unpack(const double* position, Problem& problem);
const double* unpack(const double* position, Outcome& outcome);

} // namespace ignis
