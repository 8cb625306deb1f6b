// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

/// Physical constants (2019 SI). The core works in kg, m, s, K, J and kmol throughout.
namespace ignis::constants {

constexpr double pi = 3.14159265358979323846;
constexpr double avogadro = 6.02214076e26;           ///< 1/kmol
constexpr double boltzmann = 1.380649e-23;           ///< J/K
constexpr double gasConstant = avogadro * boltzmann; ///< J/(kmol K)
constexpr double atmosphere = 101325.0;              ///< Pa; the pressure of the standard state
constexpr double standardTemperature = 298.15;       ///< K; that of the heats of formation
constexpr double calorie = 4.184;                    ///< J

} // namespace ignis::constants
