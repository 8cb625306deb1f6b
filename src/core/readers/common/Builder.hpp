// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/ReadMechanism.hpp"
#include "core/mechanism/SpeciesIndex.hpp"
#include "core/readers/common/Source.hpp"

namespace ignis::reading {

using Composition = std::vector<std::pair<std::string, double>>;

/// Assembles a mechanism, and makes the checks that do not depend on the file format.
/// Its functions throw Fault.
class Builder {
public:
    Warnings warnings;

    const SpeciesIndex& index() const { return index_; }
    std::vector<Species>& species() { return mechanism_.species; }

    bool hasElement(std::string_view symbol) const;

    /// Without a weight, the element has its standard one.
    void addElement(std::string_view symbol, std::optional<double> weight = std::nullopt);

    /// Returns false if the species is there already.
    bool addSpecies(std::string_view name);

    /// Adds any element that is not there yet.
    void describeSpecies(std::size_t k, const Composition& composition, ThermoFit fit);

    /// The species must have been described. Warns of data that do not suit it.
    void setTransport(std::size_t k, const TransportData& data, const Source& source,
                      std::size_t line);

    /// Every species must have been described. Of repeated efficiencies, the last counts.
    void addReaction(Reaction reaction, const Source& source);

    LoadedMechanism finish();

private:
    std::size_t findElement(std::string_view symbol) const;
    void checkBalance(const Reaction& reaction, const Source& source);
    void checkRate(const Rate& rate, const Source& source, std::size_t line);
    void checkMixtureRule(const MixtureRule& rule, const Source& source, std::size_t line);
    void mergeEfficiencies(ThirdBody& thirdBody, const Source& source, std::size_t line);

    Mechanism mechanism_;
    SpeciesIndex index_;
    bool ionSeen_ = false;
};

/// Groups pairs of pressure (Pa) and rate, given in any order. Throws Fault.
Plog makePlog(std::vector<std::pair<double, Arrhenius>> entries);

/// From the seven coefficients at `a`.
NasaCoefficients fromNasa7(const double* a);

/// From the units of both formats: K, Å, debye and Å³. Throws Fault.
TransportData makeTransport(TransportData::Geometry geometry, double wellDepth, double diameter,
                            double dipole, double polarizability, double rotationalRelaxation);

} // namespace ignis::reading
