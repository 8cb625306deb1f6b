// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"
#include "core/integrators/LuPattern.hpp"
#include "core/integrators/Problem.hpp"
#include "core/kinetics/KineticsTable.hpp"
#include "core/mechanism/Invariants.hpp"

#include <vector>

namespace ignis {

/// What both integrators know of a mechanism: its kinetics, the layout of a reactor's Jacobian, and
/// the conversions between a problem and the unknowns.
///
/// The unknowns are n_k = Y_k/W_k, then their sum, then T. Density and third bodies depend on the
/// composition through that sum, so they add one row and column, and leave the rest sparse.
class ReactorTable {
public:
    using Index = LuPattern::Index;

    /// The places, in the LU's storage, of a species' entries in the two full rows and columns.
    struct Border {
        Index bySum = 0;
        Index byT = 0;
        Index ofSum = 0;
        Index ofT = 0;
    };

    struct Entry {
        Index column = 0;
        Index place = 0;
    };

    explicit ReactorTable(const Mechanism& mechanism);

    std::size_t speciesCount() const { return molarMasses.size(); }
    std::size_t size() const { return speciesCount() + 2; }

    /// Whether a problem is finite and physical. Throws InputError if its sizes do not fit.
    bool accepts(const Problem& problem) const;

    /// Writes the unknowns to y[0], y[stride], and so on. Negative mass fractions start from zero.
    void start(const Problem& problem, double* y, std::size_t stride) const;

    /// Sets the change in the outcome from the unknowns at the end of the step. Returns false if
    /// they cannot be a solution: far below zero, or with other elements than at the start.
    [[nodiscard]] bool finish(const Problem& problem, const double* y, std::size_t stride,
                              const IntegratorSettings& settings, Outcome& outcome) const;

    /// Sets an outcome of no change and no cost.
    void leaveUnchanged(const Problem& problem, Outcome::Status status, Outcome& outcome) const;

    KineticsTable kinetics; ///< relocated to the LU's storage
    LuPattern pattern;
    std::vector<Border> borders; ///< for each unknown
    std::vector<Entry> entries;  ///< those of the kinetics, by rows in the order of elimination
    std::vector<Index> rowEnds;
    std::vector<double> molarMasses;
    std::vector<double> inverseMolarMasses;
    /// Each species' absolute tolerance, in kmol/kg, for an absTol of 1.
    std::vector<double> toleranceScales;
    /// Whether an order is below 1. Such a rate has a slope that grows without bound as the species
    /// runs out, which it does in a finite time.
    bool steep = false;
    std::vector<Index> inhibitors; ///< the species that have a negative order
    std::vector<Index> diagonals;  ///< each species' place on the diagonal, in the LU's storage

private:
    /// The most that an invariant changes beyond the source's share, as a mass fraction.
    double leak(const Problem& problem, const double* dY) const;

    Invariants invariants_;
    /// For each invariant, the mass that holds a kmol of it in the species richest in it. It is 0
    /// where a reaction does not balance, as in some lumped schemes.
    std::vector<double> invariantMasses_;
};

} // namespace ignis
