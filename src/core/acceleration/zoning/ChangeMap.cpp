// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/ChangeMap.hpp"

#include "core/simd/Dense.hpp"

#include <algorithm>

namespace ignis {

namespace {

/// A species can limit the reaction if it loses at least this part of the largest loss of mass.
/// Hydrogen loses an eighth of what oxygen does.
constexpr double mainReactant = 0.05;

/// A zone's change is not stretched further, nor with it the round-off in its elements.
constexpr double largestShare = 8;

/// A lack of mass that is lost in the round-off of the major species.
constexpr double roundOffMass = 1e-16;

/// Rather than rebalance the elements, the reaction is cut short if it loses less than this part of
/// itself, or less than this mass fraction.
constexpr double slightCut = 1e-3;
constexpr double slightMass = 1e-13;

} // namespace

ChangeMap::ChangeMap(const Problem& mean, const Outcome& outcome) : reaction_(outcome.dY) {
    const auto supplied = [&](std::size_t k) {
        return mean.source.empty() ? 0 : mean.dt * mean.source[k];
    };
    double largest = 0; // consumption of any one species
    for (std::size_t k = 0; k < reaction_.size(); ++k) {
        reaction_[k] -= supplied(k);
        largest = std::max(largest, -reaction_[k]);
    }
    if (largest <= roundOffMass) {
        return;
    }

    // Each main reactant counts by the mass and by the part of itself that it loses.
    double total = 0;
    for (std::size_t k = 0; k < reaction_.size(); ++k) {
        if (const double loss = -reaction_[k]; loss >= mainReactant * largest) {
            const double available = std::max(mean.Y[k] + supplied(k), loss);
            const double weight = loss * loss / available;
            limiting_.emplace_back(k, weight / available);
            total += weight;
        }
    }
    for (auto& reactant : limiting_) {
        reactant.second /= total;
    }
}

double ChangeMap::share(const double* available) const {
    double sum = limiting_.empty() ? 1 : 0;
    for (const auto& [k, factor] : limiting_) {
        sum += factor * std::max(available[k], 0.0);
    }
    return std::min(sum, largestShare);
}

void CellChange::start(const Problem& cell) {
    cell_ = &cell;
    available_ = cell.Y.data();
    if (!cell.source.empty()) {
        withSource_ = cell.Y;
        dense::addScaled(withSource_.size(), cell.dt, cell.source.data(), withSource_.data());
        available_ = withSource_.data();
    }
    reaction_.assign(cell.Y.size(), 0);
}

void CellChange::add(const ChangeMap& zone, double weight) {
    dense::addScaled(reaction_.size(), weight * zone.share(available_), zone.reaction().data(),
                     reaction_.data());
}

void CellChange::finish(std::vector<double>& dY) {
    const std::size_t n = reaction_.size();
    dY.resize(n);
    if (const double lack = dense::deficit(n, available_, reaction_.data()); lack > roundOffMass) {
        keepNonNegative(dY);
    } else if (lack > 0) {
        for (std::size_t k = 0; k < n; ++k) {
            dY[k] = std::max(reaction_[k], -available_[k]);
        }
    } else {
        dY.swap(reaction_);
    }
    if (!cell_->source.empty()) {
        dense::addScaled(n, cell_->dt, cell_->source.data(), dY.data());
    }
}

void CellChange::keepNonNegative(std::vector<double>& dY) const {
    const std::size_t n = reaction_.size();
    double possible = 1;
    double largest = 0;
    bool overdrawn = false; // by the source: only rebalancing mends that
    for (std::size_t k = 0; k < n; ++k) {
        const double stock = std::max(available_[k], 0.0);
        if (stock + possible * reaction_[k] < -roundOffMass) {
            possible = stock / -reaction_[k];
        }
        largest = std::max(largest, -reaction_[k]);
        overdrawn = overdrawn || available_[k] < -slightMass;
    }

    const double cut = 1 - possible;
    if (overdrawn || (cut > slightCut && cut * largest > slightMass)) {
        dY = reaction_;
        dense::addScaled(n, 1, available_, dY.data());
        if (invariants_.removeNegatives(dY.data())) {
            dense::addScaled(n, -1, available_, dY.data());
            return;
        }
    }
    for (std::size_t k = 0; k < n; ++k) {
        dY[k] = std::max(possible * reaction_[k], -std::max(available_[k], 0.0));
    }
}

} // namespace ignis
