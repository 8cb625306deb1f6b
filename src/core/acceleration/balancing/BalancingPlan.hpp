// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <vector>

namespace ignis {

/// The most ranks to which one sends its surplus. Where more are to share it, these pass it on.
constexpr int maxFanOut = 8;

struct Transfer {
    int from = 0;
    int to = 0;
    double cost = 0;
    int round = 0; ///< what arrives in one round can be passed on in the next
};

/// Transfers that leave no rank above (1 + tolerance) times the mean load; none if that is so
/// already. A rank sends to at most maxFanOut ranks, and hears from at most 3 + 1/tolerance.
/// The work is linear in the number of ranks.
std::vector<Transfer> planTransfers(const std::vector<double>& loads, double tolerance);

/// Chooses problems that make up each of the amounts, the dearest first, so that few are sent.
/// Returns for each problem the index of its amount, or -1 if it stays.
std::vector<int> chooseProblems(const std::vector<double>& costs,
                                const std::vector<double>& amounts);

} // namespace ignis
