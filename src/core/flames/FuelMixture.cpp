// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/FuelMixture.hpp"

#include "core/support/Error.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace ignis {

std::vector<double> oxygenDemands(const Mechanism& mechanism) {
    if (mechanism.elements.empty()) {
        throw InputError("telling fuel from oxidiser needs the elements of every species. List "
                         "'elements' in the mechanism's reactions and thermo files");
    }
    const std::map<std::string, double> perAtom{{"C", 2}, {"H", 0.5}, {"S", 2}, {"O", -1}};
    std::vector<double> demands;
    for (const Species& species : mechanism.species) {
        double atoms = 0;
        for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
            const auto found = perAtom.find(mechanism.elements[e].symbol);
            atoms += found == perAtom.end() ? 0 : found->second * species.atoms[e];
        }
        demands.push_back(atoms / species.molarMass);
    }
    return demands;
}

FuelMixture::FuelMixture(const Mechanism& mechanism, std::vector<double> fuel,
                         std::vector<double> oxidiser)
    : fuel_(std::move(fuel)), oxidiser_(std::move(oxidiser)), demands_(oxygenDemands(mechanism)) {
    fuelDemand_ = std::inner_product(fuel_.begin(), fuel_.end(), demands_.begin(), 0.0);
    oxidiserSupply_ =
        -std::inner_product(oxidiser_.begin(), oxidiser_.end(), demands_.begin(), 0.0);
    if (!(fuelDemand_ > 0 && oxidiserSupply_ > 0)) {
        throw InputError("the fuel must need oxygen to burn, and the oxidiser must have oxygen to "
                         "spare. Give the two streams as they are before they mix");
    }
}

double FuelMixture::mixtureFraction(double demand) const {
    constexpr double pureFuel = 1 - 1e-12;
    return std::clamp((demand + oxidiserSupply_) / (fuelDemand_ + oxidiserSupply_), 0.0, pureFuel);
}

double FuelMixture::equivalenceRatio(double demand) const {
    const double Z = mixtureFraction(demand);
    return Z * fuelDemand_ / ((1 - Z) * oxidiserSupply_);
}

std::vector<double> FuelMixture::fresh(double equivalenceRatio) const {
    const double fuelPerOxidiser = equivalenceRatio * oxidiserSupply_ / fuelDemand_;
    std::vector<double> Y(fuel_.size());
    for (std::size_t k = 0; k < Y.size(); ++k) {
        Y[k] = (fuelPerOxidiser * fuel_[k] + oxidiser_[k]) / (1 + fuelPerOxidiser);
    }
    return Y;
}

} // namespace ignis
