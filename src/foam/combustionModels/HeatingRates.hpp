// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/ChemistryPath.hpp"

namespace Foam::ignisFoam {

/// The instantaneous heat release of a few states at a time, without any closure.
class InstantHeat {
public:
    using Values = std::array<double, ignis::StateRows::capacity>;

    explicit InstantHeat(const ChemistryPath& chemistry)
        : kinetics_(chemistry.kinetics()), perMole_(formationEnthalpies(chemistry.thermo())),
          production_(perMole_.size()) {
        for (std::size_t k = 0; k < perMole_.size(); ++k) {
            perMole_[k] *= -chemistry.mechanism().species[k].molarMass;
        }
    }

    /// W/m³. `multipliers` is null, or has a row for each reaction.
    Values of(const ignis::Kinetics::States& states, const double* const* multipliers = nullptr) {
        kinetics_.productionRates(states, multipliers, production_.rows());
        return production_.weightedSums(perMole_);
    }

private:
    ignis::Kinetics& kinetics_;
    std::vector<double> perMole_;
    ignis::StateRows production_;
};

/// |Qdot|/(ρ cp T) of each cell, in 1/s, with Qdot taken at the given temperatures.
inline scalarField heatingRates(const ChemistryPath& chemistry, const scalarField& heatContent,
                                const scalarField& temperatures) {
    scalarField rates(temperatures.size(), 0);
    InstantHeat heat(chemistry);
    CellStates states = chemistry.reactorStates();
    for (label first = 0; first < rates.size(); first += CellStates::blockSize) {
        ignis::Kinetics::States block = states.block(first);
        const bool reacts = std::any_of(block.T, block.T + block.count,
                                        [&](double T) { return chemistry.reacts(T); });
        block.T = &temperatures[first];
        const InstantHeat::Values released = reacts ? heat.of(block) : InstantHeat::Values();
        for (std::size_t i = 0; i < block.count; ++i) {
            rates[first + i] = mag(released[i]) / heatContent[first + i];
        }
    }
    return rates;
}

/// ρ cp T of each cell, J/m³.
inline scalarField heatContent(const basicThermo& thermo) {
    return scalarField(thermo.rho()().primitiveField() * thermo.Cp()().primitiveField() *
                       thermo.T().primitiveField());
}

} // namespace Foam::ignisFoam
