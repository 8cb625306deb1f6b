// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <vector>

namespace ignis {

/// The mixtures of a fuel and an oxidiser, burnt or not, told apart by their demand for oxygen
/// (Bilger): the O atoms that would turn all C, H and S into CO2, H2O and SO2, less those present.
class FuelMixture {
public:
    /// From mass fractions. Throws InputError unless the one needs oxygen and the other has spare.
    FuelMixture(const Mechanism& mechanism, std::vector<double> fuel, std::vector<double> oxidiser);

    /// Of each species, kmol/kg.
    const std::vector<double>& demands() const { return demands_; }

    /// Of a gas with this demand: 0 in the oxidiser and beyond, and very large in the fuel.
    double equivalenceRatio(double demand) const;

    /// The mass fractions of the unburnt mixture.
    std::vector<double> fresh(double equivalenceRatio) const;

private:
    std::vector<double> fuel_;
    std::vector<double> oxidiser_;
    std::vector<double> demands_;
    double fuelDemand_ = 0;
    double oxidiserSupply_ = 0;
};

} // namespace ignis
