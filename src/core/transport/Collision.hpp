// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Species.hpp"

#include <array>

namespace ignis {

/// Chapman-Enskog theory for the collisions of two species, which may be the same one, with the
/// polar corrections of Hirschfelder, Curtiss and Bird. Both must have transport data.
class Collision {
public:
    Collision(const Species& first, const Species& second);

    /// The binary diffusion coefficient times the pressure, Pa m²/s.
    double pressureDiffusivity(double T) const;

    /// For a species with itself: the viscosity of the pure gas, Pa s.
    double viscosity(double T) const;

    /// The ratios A*, B* and C* of collision integrals.
    double ratioA(double T) const;
    double ratioB(double T) const;
    double ratioC(double T) const;

    double wellDepth() const { return wellDepth_; }
    double reducedDipole() const { return dipole_; }

private:
    double omega22(double T) const;

    double wellDepth_;   ///< K
    double area_;        ///< π σ², m²
    double dipole_ = 0;  ///< δ*
    double reducedMass_; ///< kg
};

/// The rotational part of cv/R.
double rotationalCapacity(const TransportData& data);

/// The number of collisions that relax rotation at T, as a multiple of that at 298 K (Parker,
/// corrected by Brau and Jonkman).
double relaxationRatio(const TransportData& data, double T);

/// The rotational part of cv/R, over π times that number of collisions, as a cubic in 1/√T. The
/// number is taken as at least 1 at 298 K.
std::array<double, 4> inelasticCubic(const TransportData& data);

/// The conductivity of a pure gas, W/(m K), by Warnatz's form of Mason and Monchick's theory.
double pureConductivity(const Species& species, double T);

} // namespace ignis
