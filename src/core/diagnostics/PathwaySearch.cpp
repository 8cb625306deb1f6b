// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/PathwaySearch.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ignis {
namespace {

constexpr double unreachable = -std::numeric_limits<double>::infinity();

} // namespace

PathwaySearch::PathwaySearch(std::size_t nodes, std::vector<Edge> edges, std::size_t source,
                             std::size_t sink, std::size_t maxSteps)
    : edges_(std::move(edges)), source_(source), sink_(sink), maxSteps_(maxSteps), arcs_(nodes),
      bounds_(nodes * 2 * (maxSteps + 1)), visited_(nodes) {}

double* PathwaySearch::bounds(std::size_t node, bool passedHub) {
    return &bounds_[(2 * node + (passedHub ? 1 : 0)) * (maxSteps_ + 1)];
}

/// Sets bounds(node, passedHub)[n] to the largest weight of a walk of n steps to the sink, which
/// passes the hub if that is still to do. A walk may repeat other nodes, so no route weighs more.
void PathwaySearch::boundWalks() {
    std::fill(bounds_.begin(), bounds_.end(), unreachable);
    bounds(sink_, true)[0] = 0;
    for (std::size_t steps = 1; steps <= maxSteps_; ++steps) {
        for (std::size_t node = 0; node < arcs_.size(); ++node) {
            double before = unreachable;
            double after = unreachable;
            for (const Arc& arc : arcs_[node]) {
                before = std::max(before, arc.weight + bounds(arc.to, arc.to == hub_)[steps - 1]);
                if (arc.to != hub_) {
                    after = std::max(after, arc.weight + bounds(arc.to, true)[steps - 1]);
                }
            }
            bounds(node, false)[steps] = before;
            bounds(node, true)[steps] = after;
        }
    }
}

/// Depth-first branch and bound from the end of route_.
void PathwaySearch::extend(double sum, bool passedHub) {
    // The problem is NP-hard. Past this many nodes, the best route so far stands.
    constexpr std::size_t mostWork = 200000;
    const std::size_t taken = route_.size(); // steps, with the next
    if (++work_ > mostWork) {
        return;
    }
    for (const Arc& arc : arcs_[route_.back()]) {
        if (visited_[arc.to]) {
            continue;
        }
        const bool passed = passedHub || arc.to == hub_;
        const double* rest = bounds(arc.to, passed);
        bool promising = false;
        for (std::size_t more = 0; taken + more <= maxSteps_ && !promising; ++more) {
            promising =
                sum + arc.weight + rest[more] > bestMean_ * static_cast<double>(taken + more);
        }
        if (!promising) {
            continue;
        }
        route_.push_back(arc.to);
        if (arc.to == sink_) {
            best_ = route_;
            bestMean_ = (sum + arc.weight) / static_cast<double>(taken);
        } else {
            visited_[arc.to] = true;
            extend(sum + arc.weight, passed);
            visited_[arc.to] = false;
        }
        route_.pop_back();
    }
}

Pathway PathwaySearch::dominant(const std::vector<double>& flux) {
    std::vector<double> inflow(arcs_.size()), outflow(arcs_.size());
    double direct = 0;
    for (auto& arcs : arcs_) {
        arcs.clear();
    }
    for (std::size_t i = 0; i < edges_.size(); ++i) {
        const auto [from, to] = edges_[i];
        if (flux[i] > 0) {
            outflow[from] += flux[i];
            inflow[to] += flux[i];
            direct = from == source_ && to == sink_ ? flux[i] : direct;
            if (to != source_ && from != sink_) {
                arcs_[from].push_back({to, std::log(flux[i])});
            }
        }
    }
    std::vector<std::pair<double, std::size_t>> hubs;
    for (std::size_t node = 0; node < arcs_.size(); ++node) {
        // Strong edges first, so that a good route is found early.
        std::sort(arcs_[node].begin(), arcs_[node].end(),
                  [](const Arc& a, const Arc& b) { return a.weight > b.weight; });
        const double through = std::min(inflow[node], outflow[node]);
        if (through > 0 && node != source_ && node != sink_ && inflow[sink_] > 0 &&
            outflow[source_] > 0) {
            hubs.emplace_back(-through, node);
        }
    }
    std::sort(hubs.begin(), hubs.end());

    for (const auto& hub : hubs) {
        hub_ = hub.second;
        boundWalks();
        route_ = {source_};
        best_.clear();
        bestMean_ = unreachable;
        work_ = 0;
        extend(0, false);
        if (!best_.empty()) {
            return {best_, std::exp(bestMean_)};
        }
    }
    return direct > 0 ? Pathway{{source_, sink_}, direct} : Pathway{};
}

} // namespace ignis
