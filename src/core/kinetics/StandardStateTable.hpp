// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace ignis {

/// The species' fits, grouped by their ranges of temperature and scaled for Horner's rule.
struct StandardStateTable {
    struct Fit {
        NasaCoefficients a;
        std::array<double, 4> enthalpy; ///< of T to T⁴ in h/(R T)
        std::array<double, 5> gibbs;    ///< of 1 to T⁴ in g/(R T)
    };

    struct Range {
        double above = 0; ///< holds for above < T <= upTo
        double upTo = 0;
        std::vector<Fit> fits; ///< one for each species of the group
    };

    struct Group {
        std::vector<std::uint32_t> species;
        std::vector<Range> ranges;
        bool inverseTerms = false; ///< nine-coefficient fits
    };

    explicit StandardStateTable(const Mechanism& mechanism);

    std::size_t speciesCount = 0;
    std::vector<Group> groups;
};

} // namespace ignis
