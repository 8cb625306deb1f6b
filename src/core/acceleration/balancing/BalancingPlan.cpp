// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/balancing/BalancingPlan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace ignis {

namespace {

struct Share {
    int rank;
    double cost;
};

/// Splits the shares into groups. The first rank of each gets its group's, and passes the rest on.
void addTransfers(int from, const Share* shares, std::size_t count, int round,
                  std::vector<Transfer>& plan) {
    const std::size_t groups = std::min<std::size_t>(count, maxFanOut);
    for (std::size_t group = 0; group < groups; ++group) {
        const Share* const first = shares + group * count / groups;
        const Share* const last = shares + (group + 1) * count / groups;
        const double cost = std::accumulate(
            first, last, 0.0, [](double sum, const Share& share) { return sum + share.cost; });
        plan.push_back({from, first->rank, cost, round});
        addTransfers(first->rank, first + 1, last - first - 1, round + 1, plan);
    }
}

/// Indices by falling power of two of the cost. This is order enough, and takes linear time.
std::vector<std::size_t> dearestFirst(const std::vector<double>& costs) {
    constexpr int octaves = 32;
    constexpr int highest = 24;
    const auto octave = [](double cost) {
        return cost > 0 ? std::clamp(highest - std::ilogb(cost), 0, octaves - 1) : octaves - 1;
    };
    std::array<std::size_t, octaves + 1> starts{};
    for (const double cost : costs) {
        ++starts[octave(cost) + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::size_t> order(costs.size());
    for (std::size_t i = 0; i < costs.size(); ++i) {
        order[starts[octave(costs[i])]++] = i;
    }
    return order;
}

} // namespace

std::vector<Transfer> planTransfers(const std::vector<double>& loads, double tolerance) {
    const int size = static_cast<int>(loads.size());
    const double mean = std::accumulate(loads.begin(), loads.end(), 0.0) / size;
    const double ceiling = (1 + tolerance) * mean;

    // Senders go down to the mean and receivers up to the ceiling, so that none has a trifle to
    // give or to take. Both are taken in order of rank, which tends to keep messages on a node.
    std::vector<Transfer> plan;
    std::vector<Share> shares;
    int receiver = -1;
    double room = 0;
    for (int sender = 0; sender < size; ++sender) {
        if (loads[sender] <= ceiling) {
            continue;
        }
        shares.clear();
        for (double surplus = loads[sender] - mean; surplus > 0;) {
            while (room <= 0 && ++receiver < size) {
                room = loads[receiver] < mean ? ceiling - loads[receiver] : 0;
            }
            if (room <= 0) {
                break;
            }
            shares.push_back({receiver, std::min(surplus, room)});
            surplus -= shares.back().cost;
            room -= shares.back().cost;
        }
        addTransfers(sender, shares.data(), shares.size(), 0, plan);
    }
    return plan;
}

std::vector<int> chooseProblems(const std::vector<double>& costs,
                                const std::vector<double>& amounts) {
    std::vector<int> choice(costs.size(), -1);
    const std::vector<std::size_t> order = dearestFirst(costs);
    double wanted = 0; // what one amount falls short is added to the next
    for (std::size_t amount = 0; amount < amounts.size(); ++amount) {
        wanted += amounts[amount];
        for (const std::size_t i : order) {
            if (choice[i] < 0 && costs[i] > 0 && costs[i] <= wanted) {
                choice[i] = static_cast<int>(amount);
                wanted -= costs[i];
            }
        }
    }
    return choice;
}

} // namespace ignis
