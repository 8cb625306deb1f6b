// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/zoning/Coordinates.hpp"

namespace Foam {
class basicThermo;
class dictionary;
} // namespace Foam

namespace Foam::ignisFoam {

/// The settings of `method CCM`: the defaults, or those of constant/CCMProperties if there is such
/// a file, and over either of them the optional entries of chemistryProperties:
///
///     CCMCoeffs
///     {
///         binWidths { T 10; composition 0.02; species { N2 0.001; } } // 0 drops a coordinate
///         writeZones     off; // as CCMZone
///         sampleFraction 0;   // of the cells is integrated directly too, and the error logged
///         stepAside      on;  // where zones would not pay; off by default with the last two
///     }
struct CCMSettings {
    CCMSettings(const basicThermo& thermo, const dictionary& chemistryProperties);

    bool active = true; ///< false with `babaCCM off`
    ignis::ZoneSettings zones;
    bool writeZones = false;
    double sampleFraction = 0;
    bool stepAside = true;
};

} // namespace Foam::ignisFoam
