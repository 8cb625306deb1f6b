// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace ignis {

/// A NASA fit over one range of temperature, in the nine-coefficient form:
///
///     cp/R = a0/T² + a1/T + a2 + a3 T + a4 T² + a5 T³ + a6 T⁴
///
/// a7 and a8 are the integration constants of h/R and s/R. A seven-coefficient fit has a0 = a1 = 0.
using NasaCoefficients = std::array<double, 9>;

/// The standard state of a species at 1 atm. The outermost fits are extrapolated.
struct ThermoFit {
    std::vector<double> bounds; ///< K, ascending, one more than ranges
    std::vector<NasaCoefficients> ranges;

    /// The fit that holds at T. A bound belongs to the range below it.
    const NasaCoefficients& at(double T) const {
        std::size_t i = 0;
        while (i + 1 < ranges.size() && T > bounds[i + 1]) {
            ++i;
        }
        return ranges[i];
    }
};

/// Molecular parameters for kinetic theory.
struct TransportData {
    enum class Geometry { atom, linear, nonlinear };
    Geometry geometry = Geometry::atom;
    double wellDepth = 0;            ///< ε/k, K
    double diameter = 0;             ///< m
    double dipole = 0;               ///< C m
    double polarizability = 0;       ///< m³
    double rotationalRelaxation = 0; ///< collision number at 298 K
};

struct Species {
    std::string name;
    double molarMass = 0;      ///< kg/kmol
    std::vector<double> atoms; ///< one count for each of Mechanism::elements
    ThermoFit thermo;
    std::optional<TransportData> transport;
};

} // namespace ignis
