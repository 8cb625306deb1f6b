// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/FluxGraph.hpp"

#include "core/diagnostics/Stoichiometry.hpp"
#include "core/mechanism/Elements.hpp"
#include "core/support/Error.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace ignis {

FluxGraph::FluxGraph(const Mechanism& mechanism, const std::string& element) {
    std::string known;
    for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
        known += " " + mechanism.elements[e].symbol;
        if (mechanism.elements[e].symbol == elementSymbol(element)) {
            for (const Species& species : mechanism.species) {
                atoms_.push_back(species.atoms[e]);
            }
        }
    }
    if (atoms_.empty()) {
        throw InputError("The mechanism has no element " + element + ". It has" + known + ".");
    }

    std::map<std::pair<std::size_t, std::size_t>, std::vector<Carrier>> found;
    for (std::size_t r = 0; r < mechanism.reactions.size(); ++r) {
        const std::vector<NetCoefficient> net = netCoefficients(mechanism.reactions[r]);
        const auto received = [&](const NetCoefficient& entry) {
            return entry.value * atoms_[entry.species];
        };
        double moved = 0;
        for (const NetCoefficient& entry : net) {
            moved += std::max(received(entry), 0.0);
        }
        // An irreversible reaction can run backwards too, as one of a pair with a negative A.
        for (const NetCoefficient& giver : net) {
            for (const NetCoefficient& taker : net) {
                if (received(giver) < 0 && received(taker) > 0) {
                    const double atoms = -received(giver) * received(taker) / moved;
                    found[{giver.species, taker.species}].push_back({r, atoms});
                    found[{taker.species, giver.species}].push_back({r, -atoms});
                }
            }
        }
    }
    for (auto& [ends, carriers] : found) {
        edges_.push_back({ends.first, ends.second});
        carriers_.push_back(std::move(carriers));
    }
}

std::optional<std::size_t> FluxGraph::findEdge(std::size_t from, std::size_t to) const {
    const auto edge = std::partition_point(edges_.begin(), edges_.end(), [&](const Edge& e) {
        return std::pair(e.from, e.to) < std::pair(from, to);
    });
    if (edge == edges_.end() || edge->from != from || edge->to != to) {
        return std::nullopt;
    }
    return edge - edges_.begin();
}

std::vector<std::size_t> FluxGraph::edgesOf(const Route& route) const {
    std::vector<std::size_t> edges;
    for (std::size_t i = 1; i < route.size(); ++i) {
        const auto edge = findEdge(route[i - 1], route[i]);
        if (!edge) {
            throw std::bad_optional_access();
        }
        edges.push_back(*edge);
    }
    return edges;
}

std::vector<double> FluxGraph::fluxes(const std::vector<double>& q) const {
    std::vector<double> flux(edges_.size());
    for (std::size_t i = 0; i < flux.size(); ++i) {
        for (const Carrier& carrier : carriers_[i]) {
            flux[i] += carrier.flux(q);
        }
    }
    return flux;
}

double FluxGraph::sumOverRoute(const Route& route, const std::vector<double>& q,
                               const std::vector<double>& values) const {
    std::vector<bool> counted(q.size());
    double sum = 0;
    for (const std::size_t edge : edgesOf(route)) {
        for (const Carrier& carrier : carriers_[edge]) {
            if (carrier.flux(q) > 0 && !counted[carrier.reaction]) {
                counted[carrier.reaction] = true;
                sum += q[carrier.reaction] * values[carrier.reaction];
            }
        }
    }
    return sum;
}

std::vector<double> netProgress(Kinetics& kinetics, double T, double p, std::vector<double> Y) {
    constexpr double roundOff = 1e-12;
    const FloatingPointScope scope;
    for (double& y : Y) {
        y = std::max(y, 0.0);
    }
    std::vector<double> q(kinetics.reactionCount()), reverse(q.size());
    kinetics.progressRates(T, p, Y.data(), q.data(), reverse.data());
    for (std::size_t r = 0; r < q.size(); ++r) {
        const double net = q[r] - reverse[r];
        q[r] = std::abs(net) > roundOff * std::abs(q[r]) && std::isfinite(net) ? net : 0;
    }
    return q;
}

std::vector<double> reactionChanges(const Mechanism& mechanism, const std::vector<double>& values) {
    std::vector<double> changes(mechanism.reactions.size());
    for (std::size_t r = 0; r < changes.size(); ++r) {
        for (const NetCoefficient& entry : netCoefficients(mechanism.reactions[r])) {
            changes[r] += entry.value * values[entry.species];
        }
    }
    return changes;
}

} // namespace ignis
