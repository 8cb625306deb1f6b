// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/thermo/IdealGas.hpp"

#include "core/support/Constants.hpp"
#include "core/support/Error.hpp"
#include "core/thermo/Nasa.hpp"

#include <algorithm>
#include <numeric>

namespace ignis {

namespace {

/// The products of the fractions and the weights, scaled to sum to 1.
std::vector<double> reweighted(std::vector<double> fractions, const std::vector<double>& weights) {
    for (std::size_t k = 0; k < fractions.size(); ++k) {
        fractions[k] *= weights[k];
    }
    const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
    for (double& fraction : fractions) {
        fraction /= sum;
    }
    return fractions;
}

} // namespace

IdealGas::IdealGas(const Mechanism& mechanism) {
    for (const Species& species : mechanism.species) {
        fits_.push_back(species.thermo);
        molarMasses_.push_back(species.molarMass);
        gasConstants_.push_back(constants::gasConstant / species.molarMass);
    }
}

double IdealGas::speciesCp(std::size_t k, double T) const {
    return gasConstants_[k] * nasa::heatCapacity(fits_[k].at(T), T);
}

double IdealGas::speciesEnthalpy(std::size_t k, double T) const {
    return gasConstants_[k] * T * nasa::enthalpy(fits_[k].at(T), T);
}

double IdealGas::formationEnthalpy(std::size_t k) const {
    return speciesEnthalpy(k, constants::standardTemperature);
}

double IdealGas::molarMass(const double* Y) const {
    return constants::gasConstant / gasConstant(Y);
}

double IdealGas::gasConstant(const double* Y) const {
    return std::inner_product(gasConstants_.begin(), gasConstants_.end(), Y, 0.0);
}

double IdealGas::density(double T, double p, const double* Y) const {
    return p / (gasConstant(Y) * T);
}

double IdealGas::cp(double T, const double* Y) const {
    double sum = 0;
    for (std::size_t k = 0; k < size(); ++k) {
        sum += Y[k] * speciesCp(k, T);
    }
    return sum;
}

double IdealGas::enthalpy(double T, const double* Y) const {
    double sum = 0;
    for (std::size_t k = 0; k < size(); ++k) {
        sum += Y[k] * speciesEnthalpy(k, T);
    }
    return sum;
}

double IdealGas::energy(Constraint constraint, double T, const double* Y) const {
    return enthalpy(T, Y) - (constraint == Constraint::volume ? gasConstant(Y) * T : 0);
}

double IdealGas::temperature(Constraint constraint, double energy, const double* Y,
                             double guess) const {
    constexpr int maxIterations = 200;
    constexpr double tolerance = 1e-13;
    const double R = constraint == Constraint::volume ? gasConstant(Y) : 0;

    // Newton's method inside a bracket: alone, it would cycle at a jump between two fits.
    double below = 0;
    double above = HUGE_VAL;
    double T = guess;
    for (int i = 0; i < maxIterations && T > 1 && T < 1e6; ++i) {
        const double excess = enthalpy(T, Y) - R * T - energy;
        (excess > 0 ? above : below) = T;
        double next = std::clamp(T - excess / (cp(T, Y) - R), 0.5 * T, 2 * T);
        if (std::abs(next - T) <= tolerance * T || above - below <= tolerance * T) {
            return std::clamp(next, below, above);
        }
        if (next <= below || next >= above) {
            next = 0.5 * (below + std::min(above, 2 * T));
        }
        T = next;
    }
    throw SolverError("no temperature gives the energy " + std::to_string(energy) + " J/kg");
}

std::vector<double> IdealGas::massFractions(const std::vector<double>& X) const {
    return reweighted(X, molarMasses_);
}

std::vector<double> IdealGas::moleFractions(const std::vector<double>& Y) const {
    return reweighted(Y, gasConstants_);
}

} // namespace ignis
