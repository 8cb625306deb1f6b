// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/chemkin/Chemkin.hpp"

namespace ignis::reading::chemkin {

struct ThermoEntry {
    Composition composition;
    ThermoFit fit;
};

/// The temperatures below the THERMO keyword, which stand in for those that an entry leaves blank.
struct DefaultTemperatures {
    double low = 300;
    double middle = 1000;
    double high = 5000;
};

/// The entry that starts at a line: CHEMKIN's four lines, or its form with TEMP and more ranges.
ThermoEntry readNasa7(const Block& block, std::size_t line, const DefaultTemperatures& defaults);

/// An entry in the layout of NASA's own nine-coefficient database.
ThermoEntry readNasa9(const Block& block, std::size_t line);

} // namespace ignis::reading::chemkin
