// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <vector>

namespace ignis {

/// The longest route that is tried unless the user asks for more.
constexpr std::size_t defaultMaxSteps = 10;

struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
};

/// The nodes from a source to a sink, none of them twice.
using Route = std::vector<std::size_t>;

struct Pathway {
    Route route;     ///< empty if there is none
    double flux = 0; ///< the geometric mean over its edges
};

/// Finds the dominant pathway of a graph whose edges stay while their fluxes change.
class PathwaySearch {
public:
    PathwaySearch(std::size_t nodes, std::vector<Edge> edges, std::size_t source, std::size_t sink,
                  std::size_t maxSteps);

    /// Of the routes through the hub, that of the largest geometric mean flux. The hub is the node
    /// on any route with the largest flux through it: the lesser of its inflow and outflow. Only if
    /// there is no such node is the pathway the single step from source to sink.
    Pathway dominant(const std::vector<double>& flux);

private:
    struct Arc {
        std::size_t to;
        double weight; ///< ln flux
    };

    void boundWalks();
    void extend(double sum, bool passedHub);
    double* bounds(std::size_t node, bool passedHub);

    std::vector<Edge> edges_;
    std::size_t source_;
    std::size_t sink_;
    std::size_t maxSteps_;

    std::vector<std::vector<Arc>> arcs_; ///< that leave each node
    std::size_t hub_ = 0;
    std::vector<double> bounds_;
    std::vector<bool> visited_;
    std::size_t work_ = 0;
    Route route_;
    Route best_;
    double bestMean_ = 0;
};

} // namespace ignis
