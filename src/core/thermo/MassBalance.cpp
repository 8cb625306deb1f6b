// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/thermo/MassBalance.hpp"

#include "core/mechanism/Invariants.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ignis {

namespace {

/// The largest change that a reaction makes to a property of the species, relative to its turnover.
template <class Property>
double largestImbalance(const Mechanism& mechanism, Property property) {
    double largest = 0;
    for (const Reaction& reaction : mechanism.reactions) {
        const auto total = [&](const std::vector<Participant>& side) {
            double sum = 0;
            for (const Participant& part : side) {
                sum += part.coefficient * property(mechanism.species[part.species]);
            }
            return sum;
        };
        const double before = total(reaction.reactants);
        const double after = total(reaction.products);
        if (before != after) {
            const double turnover = std::max(std::abs(before), std::abs(after));
            largest = std::max(largest, std::abs(after - before) / turnover);
        }
    }
    return largest;
}

constexpr double balancedToRoundOff = 1e-14;

/// Takes from a vector its components along an orthonormal basis; twice, for accuracy.
void orthogonalise(std::vector<double>& v, const std::vector<std::vector<double>>& basis) {
    for (int pass = 0; pass < 2; ++pass) {
        for (const std::vector<double>& unit : basis) {
            const double along = std::inner_product(v.begin(), v.end(), unit.begin(), 0.0);
            for (std::size_t k = 0; k < v.size(); ++k) {
                v[k] -= along * unit[k];
            }
        }
    }
}

double euclideanLength(const std::vector<double>& v) {
    return std::sqrt(std::inner_product(v.begin(), v.end(), v.begin(), 0.0));
}

} // namespace

bool conservesElements(const Mechanism& mechanism) {
    for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
        const auto atoms = [e](const Species& species) { return species.atoms[e]; };
        if (largestImbalance(mechanism, atoms) > balancedToRoundOff) {
            return false;
        }
    }
    return true;
}

bool balanceMolarMasses(Mechanism& mechanism) {
    // Molar masses of three digits, such as 2.02 for hydrogen, are off by less than this.
    constexpr double largestRounding = 5e-3;
    constexpr double dependent = 1e-10;
    if (largestImbalance(mechanism, [](const Species& s) { return s.molarMass; }) <=
        balancedToRoundOff) {
        return true;
    }

    // Mass is conserved if the plain sum of the mass fractions is a combination of the invariants.
    const Invariants invariants(mechanism);
    const std::size_t count = mechanism.species.size();
    std::vector<std::vector<double>> basis;
    for (std::size_t e = 0; e < invariants.size(); ++e) {
        std::vector<double> v(count);
        for (std::size_t k = 0; k < count; ++k) {
            v[k] = invariants.content(e, k);
        }
        const double whole = euclideanLength(v);
        orthogonalise(v, basis);
        if (const double rest = euclideanLength(v); rest > dependent * whole) {
            std::transform(v.begin(), v.end(), v.begin(), [rest](double x) { return x / rest; });
            basis.push_back(std::move(v));
        }
    }
    std::vector<double> excess(count, 1.0);
    orthogonalise(excess, basis);
    if (std::any_of(excess.begin(), excess.end(),
                    [](double x) { return std::abs(x) > largestRounding; })) {
        return false;
    }
    for (std::size_t k = 0; k < count; ++k) {
        mechanism.species[k].molarMass *= 1 - excess[k];
    }
    return true;
}

} // namespace ignis
