// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/diagnostics/FluxGraph.hpp"
#include "core/diagnostics/PathwayNumbers.hpp"

namespace ignis {

/// Sums the fluxes and the dominant pathways of many cells, and reports on them.
class PathwayCensus {
public:
    /// Both must outlive it.
    PathwayCensus(const Mechanism& mechanism, const FluxGraph& graph);

    /// Adds a cell, with its net rates of progress and the fluxes of the edges.
    void add(double volume, const std::vector<double>& q, const std::vector<double>& flux,
             const Pathway& pathway);

    /// To join the censuses of several ranks.
    std::vector<double> pack() const;
    void addPacked(const double* packed, std::size_t size);

    /// Such as "O2 -> OH -> H2O".
    std::string name(const Route& route) const;

    /// Numbers the pathways that have no number yet, that of the most cells first. So the numbers
    /// do not depend on the order of the cells.
    void enrol(PathwayNumbers& numbers) const;

    /// Each pathway with its share and, for the leading ones, the main reactions of each step.
    std::string table(PathwayNumbers& numbers) const;

    /// The flux graph of all the cells, in Graphviz's language.
    std::string graphviz() const;

    /// The name and the share of the leading pathway.
    std::string summary() const;

private:
    struct Tally {
        double cells = 0;
        double volume = 0;
        double flux = 0;             ///< the geometric mean, summed over the volume: kmol/s
        std::vector<double> carried; ///< by each carrier of each step in turn, likewise
    };
    using Entry = std::pair<const Route, Tally>;

    Tally& tally(const Route& route);
    std::vector<const Entry*> sortedBy(double Tally::*key) const;
    double total(double Tally::*key) const;
    std::string steps(const Entry& entry) const;

    const Mechanism& mechanism_;
    const FluxGraph& graph_;
    std::vector<double> flux_; ///< of each edge, kmol/s
    std::map<Route, Tally> tallies_;
};

} // namespace ignis
