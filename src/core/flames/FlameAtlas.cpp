// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/FlameAtlas.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {

namespace {

/// A place on an axis: the node below it, and the weight of the next.
struct AxisPlace {
    std::size_t below = 0;
    double weight = 0;
    bool farOutside = false; ///< by more than the width of the outermost interval
};

template <class Node>
AxisPlace placeAmong(std::size_t count, Node node, double value) {
    AxisPlace place;
    while (place.below + 2 < count && value > node(place.below + 1)) {
        ++place.below;
    }
    const double share = (value - node(place.below)) / (node(place.below + 1) - node(place.below));
    place.weight = std::clamp(share, 0.0, 1.0);
    place.farOutside = std::abs(share - place.weight) > 1;
    return place;
}

} // namespace

FlameAtlas::FlameAtlas(const IdealGas& gas, FuelMixture mixture,
                       const std::vector<double>& temperatures, std::vector<double> pressures,
                       const std::function<FlameTable(double, double)>& tableAt)
    : mixture_(std::move(mixture)), pressures_(std::move(pressures)) {
    for (const double T : temperatures) {
        fuelEnthalpies_.push_back(gas.enthalpy(T, mixture_.fuel().data()));
        oxidiserEnthalpies_.push_back(gas.enthalpy(T, mixture_.oxidiser().data()));
        for (const double p : pressures_) {
            tables_.push_back(tableAt(T, p));
        }
    }
}

FlameAtlas::Entry FlameAtlas::at(double demand, double enthalpy, double p) const {
    constexpr double farPressureRatio = 2;
    const bool farPressure =
        p > farPressureRatio * pressures_.back() || p < pressures_.front() / farPressureRatio;
    const double ratio = mixture_.equivalenceRatio(demand);
    if (tables_.size() == 1) {
        const FlameTable::Row flame = tables_.front().at(ratio);
        return {flame.speed, flame.thickness, flame.speed > 0 && farPressure};
    }

    AxisPlace warmth;
    if (fuelEnthalpies_.size() > 1) {
        const double Z = mixture_.mixtureFraction(demand);
        const auto fresh = [&](std::size_t i) {
            return Z * fuelEnthalpies_[i] + (1 - Z) * oxidiserEnthalpies_[i];
        };
        warmth = placeAmong(fuelEnthalpies_.size(), fresh, enthalpy);
    }
    AxisPlace pressure;
    if (pressures_.size() > 1) {
        const auto logarithm = [&](std::size_t i) { return std::log(pressures_[i]); };
        pressure = placeAmong(pressures_.size(), logarithm, std::log(p));
    }

    // The flammable range differs between the tables. Those that do not burn are left out.
    double total = 0;
    double logSpeed = 0;
    double logThickness = 0;
    for (const std::size_t i : {0, 1}) {
        for (const std::size_t j : {0, 1}) {
            const double weight = (i == 0 ? 1 - warmth.weight : warmth.weight) *
                                  (j == 0 ? 1 - pressure.weight : pressure.weight);
            const std::size_t index = (warmth.below + i) * pressures_.size() + pressure.below + j;
            const FlameTable::Row flame = weight > 0 ? tables_[index].at(ratio) : FlameTable::Row();
            if (flame.speed > 0) {
                total += weight;
                logSpeed += weight * std::log(flame.speed);
                logThickness += weight * std::log(flame.thickness);
            }
        }
    }
    if (total == 0) {
        return {};
    }
    return {std::exp(logSpeed / total), std::exp(logThickness / total),
            farPressure || warmth.farOutside};
}

} // namespace ignis
