// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/flamelets/Streams.hpp"

#include <array>
#include <cstdint>

namespace ignis {

/// What a flamelet table is made from, besides the mechanism.
struct TableSpec {
    enum class Manifold {
        diffusion, ///< flamelets along the S-curve (Pierce and Moin 2004)
        premixed   ///< freely propagating flames over Z (van Oijen and de Goey 2000)
    };
    static constexpr std::array<const char*, 2> manifoldNames{"diffusion", "premixed"};

    /// Along each axis. An axis of one point leaves the variance or the heat loss out.
    struct Points {
        int Z = 81;
        int variance = 15;
        int progress = 51;
        int loss = 5;
    };

    static constexpr std::uint64_t largestBytes = std::uint64_t{2} << 30;

    Streams streams;
    Manifold manifold = Manifold::diffusion;
    Points points;

    /// Of each species in the progress variable. If empty, they are chosen.
    std::vector<double> weights;

    /// The species of which the variance is kept, besides that of T.
    std::vector<int> varying;

    const char* manifoldName() const { return manifoldNames[static_cast<std::size_t>(manifold)]; }

    /// The name must be one of manifoldNames.
    void setManifold(const std::string& name) {
        manifold = name == manifoldNames[0] ? Manifold::diffusion : Manifold::premixed;
    }

    /// Throws InputError if the streams or the points cannot serve, or the table is too large.
    void check(const Mechanism& mechanism) const;

    /// Changes with anything on which the table depends.
    std::string key(const Mechanism& mechanism) const;
};

} // namespace ignis
