// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"
#include "core/kinetics/Kinetics.hpp"
#include "core/mechanism/Invariants.hpp"
#include "core/reactors/StirredReactor.hpp"

namespace ignis {

/// A mechanism's reactions in an adiabatic stirred reactor at constant pressure. The state is the
/// mass fractions, followed by the enthalpy.
class GasChemistry final : public ReactorChemistry {
public:
    GasChemistry(const Mechanism& mechanism, double pressure,
                 std::unique_ptr<Integrator> integrator);

    std::vector<double> state(double T, std::vector<double> Y) const;
    double temperature(const double* state);

    void rates(const double* state, double* rates) override;
    void advance(std::vector<double>& state, const std::vector<double>& source, double h) override;
    void bound(std::vector<double>& state) override;

private:
    IdealGas gas_;
    Kinetics kinetics_;
    Invariants invariants_;
    std::unique_ptr<Integrator> integrator_;
    Problem problem_; ///< its T is the latest temperature
};

} // namespace ignis
