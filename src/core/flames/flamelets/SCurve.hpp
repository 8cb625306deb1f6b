// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/flamelets/FlameletEquations.hpp"

#include <optional>

namespace ignis {

/// The steady flamelets between two streams. As χ rises they cool, until none burns beyond the
/// extinction value. The curve then turns back to lower χ along an unstable branch, and leads
/// towards pure mixing. Hot streams have a second turn, where they ignite, or no turn at all.
struct SCurve {
    /// In the order of the curve, from the most burnt. Empty if the streams do not burn.
    std::vector<Flamelet> flamelets;

    /// χ at the first turn, 1/s, and the number of flamelets before it.
    std::optional<double> extinction;
    std::size_t burning = 0;
};

/// Follows the curve by its arc length in the plane of ln χ and the released heat.
/// Throws SolverError if it cannot get past the extinction.
SCurve followSCurve(FlameletEquations& equations);

enum class Branch { burning, unstable };

/// The flamelet at one χ. Throws InputError if the branch does not reach it.
Flamelet flameletAt(FlameletEquations& equations, const SCurve& curve, Branch branch,
                    double dissipation);

} // namespace ignis
