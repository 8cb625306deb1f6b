// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/FlameChemistry.hpp"

#include "core/support/Constants.hpp"

#include <algorithm>

namespace ignis::flame {
namespace {

Mechanism regularPart(Mechanism mechanism) {
    auto& reactions = mechanism.reactions;
    reactions.erase(std::remove_if(reactions.begin(), reactions.end(), hasLowOrder),
                    reactions.end());
    return mechanism;
}

} // namespace

Mechanism withEnthalpyOffsets(Mechanism mechanism, const std::vector<double>& offsets) {
    for (std::size_t k = 0; k < offsets.size(); ++k) {
        Species& species = mechanism.species[k];
        for (NasaCoefficients& range : species.thermo.ranges) {
            range[7] += offsets[k] * species.molarMass / constants::gasConstant;
        }
    }
    return mechanism;
}

FlameChemistry::FlameChemistry(const Mechanism& mechanism,
                               const std::vector<double>& enthalpyOffsets)
    : gas_(withEnthalpyOffsets(mechanism, enthalpyOffsets)),
      molarMasses_(Eigen::VectorXd::Map(gas_.molarMasses().data(), gas_.size())),
      kinetics_(regularPart(mechanism)), rates_(gas_.size()),
      derivatives_(gas_.size(), gas_.size() + 1) {
    if (std::any_of(mechanism.reactions.begin(), mechanism.reactions.end(), hasLowOrder)) {
        lowOrders.emplace(mechanism);
    }
}

const Eigen::VectorXd& FlameChemistry::rates(double T, double p, const double* Y) {
    kinetics_.productionRates(T, p, Y, rates_.data());
    rates_.array() *= molarMasses_.array();
    if (lowOrders) {
        rates_ += lowOrders->rates(T, p, Y);
    }
    return rates_;
}

/// At constant pressure, ∂c_k/∂Y_j = (ρ δ_kj - c_k W)/W_j and ∂c_k/∂T = -c_k/T.
const Eigen::MatrixXd& FlameChemistry::derivatives(double T, double p, const double* Y) {
    const Eigen::Index n = molarMasses_.size();
    const double rho = gas_.density(T, p, Y);
    const Eigen::VectorXd c = rho * Eigen::VectorXd::Map(Y, n).cwiseQuotient(molarMasses_);
    auto byY = derivatives_.leftCols(n);
    auto byT = derivatives_.col(n);
    kinetics_.jacobian(T, c.data(), rates_.data(), byY.data(), byT.data());
    const Eigen::VectorXd byCompression = byY * c;
    const double W = rho / c.sum();
    for (Eigen::Index j = 0; j < n; ++j) {
        byY.col(j) =
            molarMasses_.cwiseProduct(rho * byY.col(j) - W * byCompression) / molarMasses_[j];
    }
    byT = molarMasses_.cwiseProduct(byT - byCompression / T);
    if (lowOrders) {
        derivatives_ += lowOrders->derivatives(T, p, Y);
    }
    return derivatives_;
}

Eigen::MatrixXd FlameChemistry::adiabaticSlopes(double T, double p, const double* Y) {
    const Eigen::Index n = molarMasses_.size();
    const double cp = gas_.cp(T, Y);
    const double W = gas_.molarMass(Y);
    const Eigen::VectorXd made = rates(T, p, Y);
    Eigen::MatrixXd slopes = derivatives(T, p, Y).leftCols(n);
    for (Eigen::Index j = 0; j < n; ++j) {
        const double warming = -gas_.speciesEnthalpy(j, T) / cp;
        const double expansion = W / molarMasses_[j] + warming / T;
        slopes.col(j) += warming * derivatives_.col(n) + expansion * made;
    }
    return slopes / gas_.density(T, p, Y);
}

} // namespace ignis::flame
