// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/yaml/Document.hpp"

namespace ignis::reading::yaml {

/// The units in force at some place in a file. A value may also carry its own, as in "1 atm".
/// Results are in kg, m, s, K and kmol.
class Units {
public:
    /// These units, changed by the `units` key of a map if it has one.
    Units within(const Node& map) const;

    double temperature(const Node& value) const;
    double pressure(const Node& value) const;
    double molarEnergy(const Node& value) const;
    double molarEntropy(const Node& value) const;
    double activationTemperature(const Node& value) const;

    /// The factor A of a reaction of this order in concentration, and what converts one.
    double rateConstant(const Node& value, double order) const;
    double rateFactor(double order) const;

private:
    double length_ = 1;
    double time_ = 1;
    double quantity_ = 1;
    double energy_ = 1;
    double pressure_ = 1;
    double activation_ = 0; ///< K for each unit; 0 means energy over quantity
};

} // namespace ignis::reading::yaml
