// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/CompositionRepair.hpp"

#include "core/support/FloatingPointScope.hpp"

#include <algorithm>
#include <numeric>

namespace ignis {

CompositionRepair::CompositionRepair(const Mechanism& mechanism,
                                     std::vector<double> formationEnthalpies)
    : invariants_(mechanism), formation_(std::move(formationEnthalpies)),
      scratch_(formation_.size()) {}

std::optional<double> CompositionRepair::fillFromOtherSpecies(double* Y) const {
    std::copy_n(Y, scratch_.size(), scratch_.begin());
    if (!invariants_.removeNegatives(Y)) {
        return std::nullopt;
    }
    double released = 0;
    for (std::size_t k = 0; k < formation_.size(); ++k) {
        released -= formation_[k] * (Y[k] - scratch_[k]);
    }
    return released;
}

/// Y comes with the whole reaction, and the partial densities without it.
void CompositionRepair::cutReactionShort(const double* partialDensities, double density,
                                         double* Y) const {
    constexpr double trace = 1e-9; // a species that lacks less does not hold the others back
    double share = 1;
    for (std::size_t k = 0; k < formation_.size(); ++k) {
        const double before = partialDensities[k] / density;
        if (Y[k] < std::min(before, 0.0) - trace) {
            const double available = std::max(before, 0.0);
            share = std::min(share, available / (available - Y[k]));
        }
    }
    for (std::size_t k = 0; k < formation_.size(); ++k) {
        Y[k] += (1 - share) * (partialDensities[k] / density - Y[k]);
    }
}

void CompositionRepair::addReaction(flux::Rows& rows, std::size_t count, const double* const* rates,
                                    const double* durations) const {
    const FloatingPointScope scope;
    const std::size_t species = formation_.size();
    double* const Y = scratch_.data();
    for (std::size_t cell = 0; cell < count; ++cell) {
        double* row = rows[cell];
        double* partial = row + flux::slot::species;
        const double density = row[flux::slot::density];
        const double duration = durations[cell];
        // The rates of OpenFOAM's own chemistry do not quite conserve mass.
        double created = 0;
        for (std::size_t k = 0; k < species; ++k) {
            created += rates[k][cell];
        }
        const double volume = 1 / (density + duration * created);
        double least = 0;
        for (std::size_t k = 0; k < species; ++k) {
            Y[k] = (partial[k] + duration * rates[k][cell]) * volume;
            least = std::min(least, Y[k]);
        }
        if (least < flux::negativeMassFraction && density > 0 && !invariants_.removeNegatives(Y)) {
            cutReactionShort(partial, density, Y);
        }
        double stored = 0;
        for (std::size_t k = 0; k < species; ++k) {
            const double updated = density * Y[k];
            stored += formation_[k] * (updated - partial[k]);
            partial[k] = updated;
        }
        row[flux::slot::energy] -= stored;
    }
}

double clipMassFractions(const std::vector<double*>& Y, std::size_t cell, double mass,
                         std::vector<double>& excess) {
    double lack = 0;
    for (const double* values : Y) {
        lack += std::max(-values[cell], 0.0);
    }
    for (std::size_t k = 0; k < Y.size(); ++k) {
        const double clipped = std::max(Y[k][cell], 0.0) / (1 + lack);
        excess[k] += mass * (clipped - Y[k][cell]);
        Y[k][cell] = clipped;
    }
    return mass * lack;
}

void closePartialDensities(double* partial, std::size_t count, double density, int closing) {
    const double sum = std::accumulate(partial, partial + count, 0.0);
    if (closing >= 0 && partial[closing] + density >= sum) {
        partial[closing] += density - sum;
    } else if (sum > 0) {
        std::for_each(partial, partial + count, [&](double& value) { value *= density / sum; });
    }
}

} // namespace ignis
