// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/balancing/Packing.hpp"

namespace ignis {

namespace {

void packList(const std::vector<double>& list, std::vector<double>& data) {
    data.push_back(static_cast<double>(list.size()));
    data.insert(data.end(), list.begin(), list.end());
}

const double* unpackList(const double* position, std::vector<double>& list) {
    const double* const end = position + 1 + static_cast<std::size_t>(*position);
    list.assign(position + 1, end);
    return end;
}

} // namespace

void pack(const Problem& problem, std::vector<double>& data) {
    data.insert(data.end(), {problem.T, problem.p, problem.dt, problem.subStep,
                             problem.expectedCost, static_cast<double>(problem.constraint)});
    packList(problem.Y, data);
    packList(problem.source, data);
    packList(problem.multipliers, data);
}

const double* unpack(const double* position, Problem& problem) {
    problem.T = *position++;
    problem.p = *position++;
    problem.dt = *position++;
    problem.subStep = *position++;
    problem.expectedCost = *position++;
    problem.constraint = static_cast<Constraint>(static_cast<int>(*position++));
    position = unpackList(position, problem.Y);
    position = unpackList(position, problem.source);
    return unpackList(position, problem.multipliers);
}

void pack(const Outcome& outcome, std::vector<double>& data) {
    data.insert(data.end(),
                {outcome.dT, outcome.subStep, outcome.cost, static_cast<double>(outcome.status)});
    packList(outcome.dY, data);
}

const double* unpack(const double* position, Outcome& outcome) {
    outcome.dT = *position++;
    outcome.subStep = *position++;
    outcome.cost = *position++;
    outcome.status = static_cast<Outcome::Status>(static_cast<int>(*position++));
    return unpackList(position, outcome.dY);
}

} // namespace ignis
