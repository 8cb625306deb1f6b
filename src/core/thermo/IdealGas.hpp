// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <vector>

namespace ignis {

/// What a reactor holds constant. It conserves enthalpy at constant pressure, and internal energy
/// at constant volume.
enum class Constraint { pressure, volume };

/// Properties of one state of an ideal-gas mixture, summed over each species' own fit.
/// Y points to size() mass fractions. Energies are per kg and include the heat of formation.
class IdealGas {
public:
    explicit IdealGas(const Mechanism& mechanism);

    std::size_t size() const { return fits_.size(); }
    const std::vector<double>& molarMasses() const { return molarMasses_; }

    double speciesCp(std::size_t k, double T) const;       ///< J/(kg K)
    double speciesEnthalpy(std::size_t k, double T) const; ///< J/kg
    double formationEnthalpy(std::size_t k) const;         ///< J/kg, at 298.15 K

    double molarMass(const double* Y) const;   ///< kg/kmol
    double gasConstant(const double* Y) const; ///< J/(kg K)
    double density(double T, double p, const double* Y) const;
    double cp(double T, const double* Y) const;
    double enthalpy(double T, const double* Y) const;

    /// The energy that the constraint conserves: h or e.
    double energy(Constraint constraint, double T, const double* Y) const;

    /// Inverts energy(), starting from a guess. Throws SolverError if no temperature fits.
    double temperature(Constraint constraint, double energy, const double* Y, double guess) const;

    /// Conversions; the input need not be normalised.
    std::vector<double> massFractions(const std::vector<double>& X) const;
    std::vector<double> moleFractions(const std::vector<double>& Y) const;

private:
    std::vector<ThermoFit> fits_;
    std::vector<double> molarMasses_;
    std::vector<double> gasConstants_; ///< R/W_k
};

} // namespace ignis
