// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/diagnostics/PathwaySearch.hpp"
#include "core/kinetics/Kinetics.hpp"

namespace ignis {

/// How the reactions pass one element from species to species. A reaction of net rate q carries
/// n_i n_j |q|/n from each species i that it consumes to each j that it produces, where n_i and n_j
/// are the atoms that they give and receive and n is the total.
class FluxGraph {
public:
    /// One reaction's part in an edge.
    struct Carrier {
        std::size_t reaction = 0;
        double atoms = 0; ///< for each unit of q; negative if the reaction must run in reverse

        double flux(const std::vector<double>& q) const {
            const double value = atoms * q[reaction];
            return value > 0 ? value : 0;
        }
    };

    /// Throws InputError if the mechanism lacks the element.
    FluxGraph(const Mechanism& mechanism, const std::string& element);

    /// The atoms of the element in a species.
    double atoms(std::size_t species) const { return atoms_[species]; }

    const std::vector<Edge>& edges() const { return edges_; }
    const std::vector<Carrier>& carriers(std::size_t edge) const { return carriers_[edge]; }
    std::optional<std::size_t> findEdge(std::size_t from, std::size_t to) const;

    /// The edges along a route. Throws std::bad_optional_access if a step has none.
    std::vector<std::size_t> edgesOf(const Route& route) const;

    /// The flux of each edge in kmol of atoms/(m³ s), from the net rates of progress.
    std::vector<double> fluxes(const std::vector<double>& q) const;

    /// Σ q_r value_r over the reactions that now carry any step of a route, each counted once.
    double sumOverRoute(const Route& route, const std::vector<double>& q,
                        const std::vector<double>& values) const;

private:
    std::vector<double> atoms_;
    std::vector<Edge> edges_; ///< sorted
    std::vector<std::vector<Carrier>> carriers_;
};

/// Net rates of progress, kmol/(m³ s). Negative mass fractions count as zero, and so does a
/// difference of forward and reverse rates that is only round-off.
std::vector<double> netProgress(Kinetics& kinetics, double T, double p, std::vector<double> Y);

/// For each reaction, Σ_k ν_k values_k.
std::vector<double> reactionChanges(const Mechanism& mechanism, const std::vector<double>& values);

} // namespace ignis
