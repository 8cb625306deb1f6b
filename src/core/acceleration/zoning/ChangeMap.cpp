// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/ChangeMap.hpp"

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
    for (std::size_t k = 0; k < reaction_.size(); ++k) {
        reaction_[k] -= supplied(k);
        largest_ = std::max(largest_, -reaction_[k]);
    }
    if (largest_ <= roundOffMass) {
        return;
    }

    // Each main reactant counts by the mass and by the part of itself that it loses.
    double total = 0;
    for (std::size_t k = 0; k < reaction_.size(); ++k) {
        if (const double loss = -reaction_[k]; loss >= mainReactant * largest_) {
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

void ChangeMap::apply(const Problem& member, const Invariants& invariants, std::vector<double>& dY,
                      std::vector<double>& work) const {
    const std::size_t n = reaction_.size();
    const double* available = member.Y.data();
    if (!member.source.empty()) {
        work.resize(n);
        for (std::size_t k = 0; k < n; ++k) {
            work[k] = member.Y[k] + member.dt * member.source[k];
        }
        available = work.data();
    }

    const double part = share(available);
    dY.resize(n);
    double lack = 0;
    for (std::size_t k = 0; k < n; ++k) {
        lack -= std::min(available[k] + part * reaction_[k], 0.0);
    }
    if (lack > roundOffMass) {
        keepNonNegative(available, part, invariants, dY);
    } else {
        for (std::size_t k = 0; k < n; ++k) {
            dY[k] = std::max(part * reaction_[k], -available[k]);
        }
    }

    if (!member.source.empty()) {
        for (std::size_t k = 0; k < n; ++k) {
            dY[k] += member.dt * member.source[k];
        }
    }
}

void ChangeMap::keepNonNegative(const double* available, double share, const Invariants& invariants,
                                std::vector<double>& dY) const {
    const std::size_t n = reaction_.size();
    double possible = share;
    bool overdrawn = false; // by the source: only rebalancing mends that
    for (std::size_t k = 0; k < n; ++k) {
        const double stock = std::max(available[k], 0.0);
        if (stock + possible * reaction_[k] < -roundOffMass) {
            possible = stock / -reaction_[k];
        }
        overdrawn = overdrawn || available[k] < -slightMass;
    }

    const double cut = share - possible;
    if (overdrawn || (cut > slightCut * share && cut * largest_ > slightMass)) {
        for (std::size_t k = 0; k < n; ++k) {
            dY[k] = available[k] + share * reaction_[k];
        }
        if (invariants.removeNegatives(dY.data())) {
            for (std::size_t k = 0; k < n; ++k) {
                dY[k] -= available[k];
            }
            return;
        }
    }
    for (std::size_t k = 0; k < n; ++k) {
        dY[k] = std::max(possible * reaction_[k], -std::max(available[k], 0.0));
    }
}

} // namespace ignis
