// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/closures/TemperatureStates.hpp"

#include "core/support/Constants.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace ignis {

namespace {

/// Below this σ/T, the states' mean rate is within 1e-4 of the rate at T even for an activation
/// temperature of 40 T, so one state does the work of all.
constexpr double negligibleDeviation = 5e-4;

void normaliseWeights(Quadrature& rule) {
    const double sum = std::accumulate(rule.weights.begin(), rule.weights.end(), 0.0);
    for (double& weight : rule.weights) {
        weight /= sum;
    }
}

/// The probabilists' Hermite polynomial.
double hermite(std::size_t degree, double x) {
    double previous = 0;
    double value = 1;
    for (std::size_t n = 0; n < degree; ++n) {
        const double next = x * value - static_cast<double>(n) * previous;
        previous = value;
        value = next;
    }
    return value;
}

double hermiteRoot(std::size_t degree, double low, double high) {
    const bool rising = hermite(degree, low) < 0;
    for (int halving = 0; halving < 64; ++halving) {
        const double middle = (low + high) / 2;
        ((hermite(degree, middle) < 0) == rising ? low : high) = middle;
    }
    return (low + high) / 2;
}

} // namespace

Quadrature hatQuadrature(std::size_t count, double truncation) {
    if (count == 1) {
        return {{0}, {1}};
    }
    Quadrature rule{std::vector<double>(count), std::vector<double>(count)};
    const auto intervals = static_cast<double>(count - 1);
    for (std::size_t i = 0; i < count; ++i) {
        rule.nodes[i] = truncation * (2 * static_cast<double>(i) - intervals) / intervals;
    }
    const auto density = [](double x) {
        return std::exp(-x * x / 2) / std::sqrt(2 * constants::pi);
    };
    for (std::size_t i = 0; i + 1 < count; ++i) {
        const double a = rule.nodes[i];
        const double b = rule.nodes[i + 1];
        const double mass = (std::erf(b / std::sqrt(2.0)) - std::erf(a / std::sqrt(2.0))) / 2;
        const double moment = density(a) - density(b);
        rule.weights[i] += (b * mass - moment) / (b - a);
        rule.weights[i + 1] += (moment - a * mass) / (b - a);
    }
    normaliseWeights(rule);
    return rule;
}

Quadrature gaussHermiteQuadrature(std::size_t count) {
    Quadrature rule;
    // The roots of each degree lie between those of the one before, and within ±2 sqrt(degree).
    for (std::size_t degree = 1; degree <= count; ++degree) {
        const double bound = 2 * std::sqrt(static_cast<double>(degree));
        rule.nodes.push_back(bound);
        double low = -bound;
        for (double& node : rule.nodes) {
            const double high = node;
            node = hermiteRoot(degree, low, high);
            low = high;
        }
    }
    if (count % 2 == 1) {
        rule.nodes[count / 2] = 0;
    }
    for (const double node : rule.nodes) {
        rule.weights.push_back(std::pow(hermite(count - 1, node), -2));
    }
    normaliseWeights(rule);
    return rule;
}

TemperatureStates::TemperatureStates(Quadrature quadrature, const Mechanism& mechanism)
    : quadrature_(std::move(quadrature)), highest_(std::numeric_limits<double>::max()) {
    for (const Species& species : mechanism.species) {
        lowest_ = std::max(lowest_, species.thermo.bounds.front());
        highest_ = std::min(highest_, species.thermo.bounds.back());
    }
}

double TemperatureStates::temperature(std::size_t state, double T, double sigma) const {
    if (sigma <= negligibleDeviation * T) {
        return T;
    }
    // Constant heat capacities have no lower bound, but a reactor needs a positive temperature.
    const double floor = std::max(lowest_, T / 100);
    return std::clamp(T + quadrature_.nodes[state] * sigma, std::min(T, floor),
                      std::max(T, highest_));
}

double TemperatureStates::weight(std::size_t state, double T, double sigma) const {
    if (sigma <= negligibleDeviation * T) {
        return state == size() / 2 ? 1 : 0;
    }
    return quadrature_.weights[state];
}

} // namespace ignis
