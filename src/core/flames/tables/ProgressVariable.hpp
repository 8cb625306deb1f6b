// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/tables/Tracks.hpp"

namespace ignis {

/// The weights of Track::progress().
struct ProgressVariable {
    std::vector<double> weights;

    /// The largest error in T that comes from a fall of Yc along a track, K, and its Z.
    double error = 0;
    double worstZ = 0;

    /// Such as "CO2 1, H2O 1".
    std::string text(const Mechanism& mechanism) const;
};

/// Checks the weights of the spec against the flames or, if it has none, chooses them. Throws
/// InputError if they do not tell the states apart.
ProgressVariable findProgressVariable(const Mechanism& mechanism, const TableSpec& spec,
                                      const Eigen::VectorXd& Z, const Family& family);

} // namespace ignis
