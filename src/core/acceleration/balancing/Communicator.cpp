// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/balancing/Communicator.hpp"

#include <algorithm>

namespace ignis {

namespace {

/// Joins the values of ever larger groups. join(lower, upper) leaves its result in `lower`.
template <class Join>
std::vector<double> joinOverRanks(Communicator& ranks, std::vector<double> values, Join join) {
    const std::vector<Hop> route = halvingRoute(ranks.rank(), ranks.size());
    for (auto hop = route.rbegin(); hop != route.rend(); ++hop) {
        std::vector<Message> outgoing;
        outgoing.reserve(hop->from.size());
        for (const int rank : hop->from) {
            outgoing.push_back({rank, values});
        }
        std::vector<double> other = std::move(ranks.exchange(outgoing, {hop->to}).front().data);
        if (hop->to < ranks.rank()) {
            values.swap(other);
        }
        join(values, other);
    }
    return values;
}

} // namespace

std::vector<Hop> halvingRoute(int rank, int size) {
    std::vector<Hop> route;
    for (int begin = 0, end = size; end - begin > 1;) {
        const int middle = (begin + end) / 2;
        const int otherBegin = rank < middle ? middle : begin;
        const int otherEnd = rank < middle ? end : middle;
        (rank < middle ? end : begin) = middle;

        Hop hop{begin, end, otherBegin + (rank - begin) % (otherEnd - otherBegin), {}};
        for (int other = otherBegin + rank - begin; other < otherEnd; other += end - begin) {
            hop.from.push_back(other);
        }
        route.push_back(std::move(hop));
    }
    return route;
}

std::vector<double> allGather(Communicator& ranks, std::vector<double> values) {
    return joinOverRanks(ranks, std::move(values), [](auto& lower, const auto& upper) {
        lower.insert(lower.end(), upper.begin(), upper.end());
    });
}

void allReduce(Communicator& ranks, const std::vector<double*>& sums,
               const std::vector<double*>& maxima) {
    std::vector<double*> places = sums;
    places.insert(places.end(), maxima.begin(), maxima.end());
    std::vector<double> values(places.size());
    std::transform(places.begin(), places.end(), values.begin(), [](double* x) { return *x; });
    values = joinOverRanks(ranks, std::move(values), [&](auto& lower, const auto& upper) {
        for (std::size_t i = 0; i < lower.size(); ++i) {
            lower[i] = i < sums.size() ? lower[i] + upper[i] : std::max(lower[i], upper[i]);
        }
    });
    for (std::size_t i = 0; i < places.size(); ++i) {
        *places[i] = values[i];
    }
}

} // namespace ignis
