// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/FlameChemistry.hpp"

namespace ignis {

/// The species with these atoms and no others, such as {{"N", 1}, {"O", 1}}; the first, if several.
std::optional<std::size_t> speciesWithAtoms(const Mechanism& mechanism,
                                            const std::vector<std::pair<std::string, int>>& atoms);

/// NO forms too slowly to follow a flamelet, so a solver carries it with the source
///
///     dY/dt = production - destruction Y
///
/// That is its net rate, linearised about a flamelet's state. The other nitrogen species but N2 are
/// given a short time to answer a change in NO. So what they hand straight back, as NO2 and HNO
/// do, does not count as destroyed.
class NitricOxide {
public:
    struct Rates {
        double production = 0;
        double destruction = 0;
    };

    explicit NitricOxide(const Mechanism& mechanism);

    /// Of NO in the mechanism. Without it the rates are zero.
    const std::optional<std::size_t> index;

    Rates rates(flame::FlameChemistry& chemistry, double T, double p, const double* Y) const;

private:
    std::vector<Eigen::Index> intermediates_;
};

} // namespace ignis
