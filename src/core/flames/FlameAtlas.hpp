// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/FlameTable.hpp"
#include "core/flames/FuelMixture.hpp"
#include "core/thermo/IdealGas.hpp"

namespace ignis {

/// A FlameTable for each pair of a fresh temperature and a pressure.
///
/// Burning keeps the enthalpy, so that tells how warm any gas was when it was fresh. Flames follow
/// power laws roughly, so their logarithms are interpolated, over enthalpy and ln p.
class FlameAtlas {
public:
    /// The temperatures and the pressures ascend.
    FlameAtlas(const IdealGas& gas, FuelMixture mixture, const std::vector<double>& temperatures,
               std::vector<double> pressures,
               const std::function<FlameTable(double T, double p)>& tableAt);

    struct Entry {
        double speed = 0;         ///< m/s; 0 if the mixture does not burn
        double thickness = 0;     ///< m
        bool beyondRange = false; ///< the gas burns, but is far from every table
    };

    /// For a gas with this demand for oxygen. The enthalpy includes that of formation, and is not
    /// used if there is one temperature. Beyond the range, the nearest flames serve.
    Entry at(double demand, double enthalpy, double p) const;

private:
    FuelMixture mixture_;
    std::vector<double> fuelEnthalpies_; ///< at each temperature
    std::vector<double> oxidiserEnthalpies_;
    std::vector<double> pressures_;
    std::vector<FlameTable> tables_; ///< by temperature, and within that by pressure
};

} // namespace ignis
