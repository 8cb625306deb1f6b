// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/PathwayCensus.hpp"

#include "core/support/Text.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

namespace ignis {
namespace {

std::string percent(double part, double whole) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(2) << std::setw(6)
         << (whole > 0 ? 100 * part / whole : 0) << '%';
    return text.str();
}

std::string dotString(const std::string& text) {
    std::ostringstream quoted;
    quoted << std::quoted(text);
    return quoted.str();
}

} // namespace

PathwayCensus::PathwayCensus(const Mechanism& mechanism, const FluxGraph& graph)
    : mechanism_(mechanism), graph_(graph), flux_(graph.edges().size()) {}

PathwayCensus::Tally& PathwayCensus::tally(const Route& route) {
    const auto [entry, isNew] = tallies_.try_emplace(route);
    if (isNew) {
        for (const std::size_t edge : graph_.edgesOf(route)) {
            entry->second.carried.resize(entry->second.carried.size() +
                                         graph_.carriers(edge).size());
        }
    }
    return entry->second;
}

void PathwayCensus::add(double volume, const std::vector<double>& q,
                        const std::vector<double>& flux, const Pathway& pathway) {
    for (std::size_t i = 0; i < flux_.size(); ++i) {
        flux_[i] += volume * flux[i];
    }
    if (pathway.route.empty()) {
        return;
    }
    Tally& sums = tally(pathway.route);
    sums.cells += 1;
    sums.volume += volume;
    sums.flux += volume * pathway.flux;
    auto carried = sums.carried.begin();
    for (const std::size_t edge : graph_.edgesOf(pathway.route)) {
        for (const FluxGraph::Carrier& carrier : graph_.carriers(edge)) {
            *carried++ += volume * carrier.flux(q);
        }
    }
}

std::vector<double> PathwayCensus::pack() const {
    std::vector<double> packed = flux_;
    for (const auto& [route, sums] : tallies_) {
        packed.push_back(static_cast<double>(route.size()));
        packed.insert(packed.end(), route.begin(), route.end());
        packed.insert(packed.end(), {sums.cells, sums.volume, sums.flux});
        packed.insert(packed.end(), sums.carried.begin(), sums.carried.end());
    }
    return packed;
}

void PathwayCensus::addPacked(const double* packed, std::size_t size) {
    const double* const end = packed + size;
    for (double& flux : flux_) {
        flux += *packed++;
    }
    while (packed != end) {
        Route route(static_cast<std::size_t>(*packed++));
        for (std::size_t& species : route) {
            species = static_cast<std::size_t>(*packed++);
        }
        Tally& sums = tally(route);
        sums.cells += *packed++;
        sums.volume += *packed++;
        sums.flux += *packed++;
        for (double& carried : sums.carried) {
            carried += *packed++;
        }
    }
}

std::string PathwayCensus::name(const Route& route) const {
    std::string text;
    for (const std::size_t species : route) {
        text += (text.empty() ? "" : " -> ") + mechanism_.species[species].name;
    }
    return text;
}

std::vector<const PathwayCensus::Entry*> PathwayCensus::sortedBy(double Tally::*key) const {
    std::vector<const Entry*> entries;
    entries.reserve(tallies_.size());
    for (const Entry& entry : tallies_) {
        entries.push_back(&entry);
    }
    std::stable_sort(entries.begin(), entries.end(), [&](const Entry* a, const Entry* b) {
        return a->second.*key > b->second.*key;
    });
    return entries;
}

double PathwayCensus::total(double Tally::*key) const {
    double sum = 0;
    for (const Entry& entry : tallies_) {
        sum += entry.second.*key;
    }
    return sum;
}

void PathwayCensus::enrol(PathwayNumbers& numbers) const {
    for (const Entry* entry : sortedBy(&Tally::cells)) {
        numbers.number(name(entry->first));
    }
}

std::string PathwayCensus::steps(const Entry& entry) const {
    constexpr std::size_t mostReactions = 3;
    constexpr double leastShare = 0.01;
    std::ostringstream text;
    auto carried = entry.second.carried.begin();
    for (const std::size_t edge : graph_.edgesOf(entry.first)) {
        std::vector<std::pair<double, FluxGraph::Carrier>> parts;
        double sum = 0;
        for (const FluxGraph::Carrier& carrier : graph_.carriers(edge)) {
            sum += parts.emplace_back(*carried++, carrier).first;
        }
        std::stable_sort(parts.begin(), parts.end(),
                         [](const auto& a, const auto& b) { return a.first > b.first; });
        parts.resize(std::min(parts.size(), mostReactions));
        text << "    " << name({graph_.edges()[edge].from, graph_.edges()[edge].to}) << ", "
             << reading::brief(sum) << " kmol/s\n";
        for (const auto& [flux, carrier] : parts) {
            if (flux >= leastShare * sum) {
                text << "        " << percent(flux, sum) << "  R" << carrier.reaction + 1 << ": "
                     << reading::printable(mechanism_.reactions[carrier.reaction].equation)
                     << (carrier.atoms < 0 ? ", in reverse\n" : "\n");
            }
        }
    }
    return text.str();
}

std::string PathwayCensus::table(PathwayNumbers& numbers) const {
    constexpr std::size_t mostDetailed = 10;
    const std::vector<const Entry*> entries = sortedBy(&Tally::flux);
    const double flux = total(&Tally::flux);
    const double volume = total(&Tally::volume);
    std::ostringstream text;
    text << "# The shares of flux and of volume are among the cells that have a pathway.\n"
         << "# number     flux   volume     cells  pathway\n";
    for (const Entry* entry : entries) {
        const Tally& sums = entry->second;
        text << std::setw(8) << numbers.number(name(entry->first)) << "  "
             << percent(sums.flux, flux) << "  " << percent(sums.volume, volume) << std::setw(10)
             << static_cast<std::size_t>(sums.cells) << "  " << name(entry->first) << '\n';
    }
    for (std::size_t i = 0; i < std::min(entries.size(), mostDetailed); ++i) {
        text << "\nPathway " << numbers.number(name(entries[i]->first)) << ": "
             << name(entries[i]->first) << '\n'
             << steps(*entries[i]);
    }
    return text.str();
}

std::string PathwayCensus::summary() const {
    if (tallies_.empty()) {
        return "no cell has a pathway";
    }
    const Entry& leader = *sortedBy(&Tally::flux).front();
    return "pathways: " + std::to_string(tallies_.size()) + ", led by " + name(leader.first) +
           " with " + std::string(reading::trim(percent(leader.second.flux, total(&Tally::flux)))) +
           " of the flux";
}

std::string PathwayCensus::graphviz() const {
    constexpr double leastShare = 0.01; // of the largest flux; weaker edges would hide the rest
    constexpr double widestPen = 6;
    const double largest = flux_.empty() ? 0 : *std::max_element(flux_.begin(), flux_.end());
    std::ostringstream text;
    text << "// Fluxes in kmol of atoms/s; labels relative to the largest.\ndigraph fluxes {\n";
    for (std::size_t i = 0; i < flux_.size(); ++i) {
        if (flux_[i] > leastShare * largest) {
            const Edge& edge = graph_.edges()[i];
            text << "    " << dotString(mechanism_.species[edge.from].name) << " -> "
                 << dotString(mechanism_.species[edge.to].name) << " [flux=\""
                 << std::setprecision(10) << flux_[i] << "\", label=\""
                 << reading::trim(percent(flux_[i], largest))
                 << "\", penwidth=" << std::setprecision(2) << 0.5 + widestPen * flux_[i] / largest
                 << "];\n";
        }
    }
    text << "}\n";
    return text.str();
}

} // namespace ignis
