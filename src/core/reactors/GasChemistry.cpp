// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/reactors/GasChemistry.hpp"

#include "core/support/Constants.hpp"

namespace ignis {

GasChemistry::GasChemistry(const Mechanism& mechanism, double pressure,
                           std::unique_ptr<Integrator> integrator)
    : gas_(mechanism), kinetics_(mechanism), invariants_(mechanism),
      integrator_(std::move(integrator)) {
    problem_.T = constants::standardTemperature;
    problem_.p = pressure;
}

std::vector<double> GasChemistry::state(double T, std::vector<double> Y) const {
    Y.push_back(gas_.enthalpy(T, Y.data()));
    return Y;
}

double GasChemistry::temperature(const double* state) {
    problem_.T = gas_.temperature(Constraint::pressure, state[gas_.size()], state, problem_.T);
    return problem_.T;
}

void GasChemistry::rates(const double* state, double* rates) {
    const double T = temperature(state);
    kinetics_.productionRates(T, problem_.p, state, rates);
    const double density = gas_.density(T, problem_.p, state);
    for (std::size_t k = 0; k < gas_.size(); ++k) {
        rates[k] *= gas_.molarMasses()[k] / density;
    }
    rates[gas_.size()] = 0;
}

void GasChemistry::advance(std::vector<double>& state, const std::vector<double>& source,
                           double h) {
    temperature(state.data());
    problem_.Y.assign(state.begin(), state.end() - 1);
    problem_.source = source;
    problem_.dt = h;
    const Outcome outcome = integrator_->solve(problem_);
    if (outcome.status == Outcome::Status::failed) {
        throw SolverError("The chemistry could not be integrated from T = " +
                          std::to_string(problem_.T) + " K. Try a shorter step.");
    }
    problem_.subStep = outcome.subStep;
    for (std::size_t k = 0; k < gas_.size(); ++k) {
        state[k] += outcome.dY[k];
    }
    state.back() += h * source.back();
}

void GasChemistry::bound(std::vector<double>& state) {
    invariants_.removeNegatives(state.data());
}

} // namespace ignis
