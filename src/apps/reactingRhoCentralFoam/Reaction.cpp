// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoCentralFoam/Reaction.hpp"

#include "core/fluxes/Convection.hpp"
#include "core/support/FloatingPointScope.hpp"
#include "foam/solver/ReactingGas.hpp"
#include "foam/thermo/CaseMechanism.hpp"

namespace Foam::ignisFoam::central {

Reaction::Reaction(FlowState& state, const compressibleTurbulenceModel& turbulence)
    : state_(state), step_(state.mesh), model_(makeCombustion(state.gas.thermo(), turbulence)),
      rates_(*model_, state.gas.thermo()), invariants_(*caseSpecies(state.gas.thermo())),
      Qdot_(IOobject("Qdot", state.mesh.time().timeName(), state.mesh, IOobject::READ_IF_PRESENT,
                     active() ? IOobject::AUTO_WRITE : IOobject::NO_WRITE),
            state.mesh, dimensionedScalar(dimEnergy / dimVolume / dimTime, Zero)) {
    if (!rates_.hasOwnReactors()) {
        step_.constraint = ignis::Constraint::volume;
    }
}

void Reaction::measure() {
    compression_.clear();
    rates_.correct();
    updateHeatRelease();
}

void Reaction::measure(const Rows& transported, const scalarField& deltaT) {
    const std::vector<double>& formation = state_.gas.formation();
    const std::size_t species = formation.size();
    const label cells = state_.mesh.nCells();
    source_.resize(species + 1);
    for (scalarField& field : source_) {
        field.resize(cells);
        step_.source.push_back(&field);
    }
    pressure_.resize(cells);
    compression_.resize(cells);
    {
        const ignis::FloatingPointScope scope;
        const scalarField& p = state_.gas.thermo().p();
        for (label cell = 0; cell < cells; ++cell) {
            const double* from = state_.conserved()[cell];
            const double* to = transported[cell];
            const double before = 1 / (from[slot::density] * deltaT[cell]);
            const double after = 1 / (to[slot::density] * deltaT[cell]);
            double energy = (to[slot::energy] - ignis::flux::kineticEnergy(to)) * after -
                            (from[slot::energy] - ignis::flux::kineticEnergy(from)) * before;
            for (std::size_t k = 0; k < species; ++k) {
                const double rate =
                    to[slot::species + k] * after - from[slot::species + k] * before;
                source_[k][cell] = rate;
                energy += formation[k] * rate;
            }
            source_[species][cell] = energy;
            // A reactor keeps its density; that of mid-step makes it second order.
            compression_[cell] = 0.5 * (1 + to[slot::density] / from[slot::density]);
            pressure_[cell] = p[cell] * compression_[cell];
        }
    }
    step_.pressure = &pressure_;
    rates_.correct();
    step_.pressure = nullptr;
    step_.source.clear();
    updateHeatRelease();
}

void Reaction::updateHeatRelease() {
    scalarField& heat = Qdot_.primitiveFieldRef();
    heat = 0;
    const std::vector<double>& formation = state_.gas.formation();
    for (std::size_t k = 0; k < formation.size(); ++k) {
        const scalarField& rate = rates_[k];
        forAll(heat, cell) {
            heat[cell] -= formation[k] * rate[cell];
        }
    }
    if (!compression_.empty()) {
        heat *= compression_;
    }
}

/// `before` holds the partial densities without the reaction, and Y the mass fractions with it.
void Reaction::keepPositive(const double* before, double density, std::vector<double>& Y) const {
    if (invariants_.removeNegatives(Y.data())) {
        return;
    }
    // The last resort is to cut the reaction short, which a trace species must not bring about.
    constexpr double trace = 1e-9;
    double share = 1;
    for (std::size_t k = 0; k < Y.size(); ++k) {
        const double start = std::max(before[k] / density, 0.0);
        if (Y[k] < std::min(before[k] / density, 0.0) - trace) {
            share = std::min(share, start / (start - Y[k]));
        }
    }
    for (std::size_t k = 0; k < Y.size(); ++k) {
        Y[k] += (1 - share) * (before[k] / density - Y[k]);
    }
}

void Reaction::apply(Rows& rows, scalar fraction, const scalarField& deltaT) const {
    const ignis::FloatingPointScope scope;
    const std::vector<double>& formation = state_.gas.formation();
    const std::size_t species = formation.size();
    std::vector<const scalar*> rates(species);
    for (std::size_t k = 0; k < species; ++k) {
        rates[k] = rates_[k].cdata();
    }
    std::vector<double> Y(species);
    forAll(deltaT, cell) {
        double* row = rows[cell];
        double* partial = row + slot::species;
        const double density = row[slot::density];
        const double time =
            fraction * deltaT[cell] * (compression_.empty() ? 1 : compression_[cell]);
        // OpenFOAM's own chemistry does not quite conserve mass.
        double created = 0;
        for (std::size_t k = 0; k < species; ++k) {
            created += rates[k][cell];
        }
        const double volume = 1 / (density + time * created);
        double least = 0;
        for (std::size_t k = 0; k < species; ++k) {
            Y[k] = (partial[k] + time * rates[k][cell]) * volume;
            least = std::min(least, Y[k]);
        }
        if (least < ignis::flux::negativeMassFraction && density > 0) {
            keepPositive(partial, density, Y);
        }
        double stored = 0;
        for (std::size_t k = 0; k < species; ++k) {
            const double updated = density * Y[k];
            stored += formation[k] * (updated - partial[k]);
            partial[k] = updated;
        }
        row[slot::energy] -= stored;
    }
}

} // namespace Foam::ignisFoam::central
