// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace ignis {

/// Takes an excess of each species (kg, summing to zero) out of a field of compositions, by
///
///     δY_k = -Y_k (λ_k - Σ_j Y_j λ_j)
///
/// with one λ_k for all cells. That is the least change relative to Y. It keeps ΣY and the sign of
/// every Y_k, and so leaves an excess that is most of what there is of its species.
///
/// Y[k] and `mass` point to `count` values. sum() adds its values over all processes, which call
/// this together, each with its own part of the excess.
void restoreTotals(std::size_t count, const std::vector<double*>& Y, const double* mass,
                   std::vector<double> excess,
                   const std::function<void(double*, std::size_t)>& sum);

} // namespace ignis
