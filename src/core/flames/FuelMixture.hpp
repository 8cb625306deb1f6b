// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <vector>

namespace ignis {

/// The demand for oxygen of each species (Bilger), in kmol/kg: the O atoms that would turn all its
/// C, H and S into CO2, H2O and SO2, less those present. Throws InputError without elements.
std::vector<double> oxygenDemands(const Mechanism& mechanism);

/// The mixtures of a fuel and an oxidiser, burnt or not, told apart by their demand for oxygen.
class FuelMixture {
public:
    /// From mass fractions. Throws InputError unless the one needs oxygen and the other has spare.
    FuelMixture(const Mechanism& mechanism, std::vector<double> fuel, std::vector<double> oxidiser);

    /// Of each species, kmol/kg.
    const std::vector<double>& demands() const { return demands_; }

    /// Of a gas with this demand: 0 in the oxidiser and beyond, and very large in the fuel.
    double equivalenceRatio(double demand) const;

    /// The share of the mass that comes from the fuel.
    double mixtureFraction(double demand) const;

    const std::vector<double>& fuel() const { return fuel_; }
    const std::vector<double>& oxidiser() const { return oxidiser_; }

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
