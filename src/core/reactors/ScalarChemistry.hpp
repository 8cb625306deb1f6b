// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/reactors/StirredReactor.hpp"

#include <cmath>

namespace ignis {

/// The one-step model R(T) = (1.15 - T) exp(-1.8/T), with an inflow at T = 0.15, of Lu, Zhou, Li,
/// Ren, Lu and Law, J. Comput. Phys. 335 (2017). The residence time is its Damköhler number.
class ScalarChemistry final : public ReactorChemistry {
public:
    static constexpr double inflowTemperature = 0.15;

    ScalarChemistry()
        : ode_({0}, [this](const double* T, double* rate) { *rate = reaction(*T) + source_; }) {}

    void rates(const double* T, double* rate) override { *rate = reaction(*T); }

    void advance(std::vector<double>& T, const std::vector<double>& source, double h) override {
        source_ = source[0];
        ode_.restart(T);
        T = ode_.advance(h);
    }

private:
    static double reaction(double T) {
        constexpr double adiabaticTemperature = 1.15;
        constexpr double activationTemperature = 1.8;
        return T > 0 ? (adiabaticTemperature - T) * std::exp(-activationTemperature / T) : 0;
    }

    double source_ = 0;
    StiffOde ode_;
};

} // namespace ignis
