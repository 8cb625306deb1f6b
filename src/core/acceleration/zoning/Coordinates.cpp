// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/Coordinates.hpp"

#include "core/simd/Dense.hpp"
#include "core/support/Error.hpp"
#include "core/thermo/IdealGas.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>
#include <random>

namespace ignis {

namespace {

// The logarithmic coordinates do not tell smaller values apart.
constexpr double leastRadicals = 1e-10;
constexpr double leastReactants = 1e-8;
constexpr double leastMultiplier = 1e-9;

/// J/(kg K). Turns a source of heat into a change of temperature, only to size its bins.
constexpr double typicalCp = 1200;

enum SpeciesGroup : std::size_t { radicalGroup, unburntGroup, oxygenGroup, groupCount };

/// Sums of bins times such numbers are exact, and so the same with any instruction set.
constexpr int scramblerBits = 24;
constexpr std::size_t scramblerCount = 3;

struct Formula {
    const char* name;
    double C, H, O, N;
};

constexpr Formula molecularOxygen{"O2", 0, 0, 2, 0};
constexpr Formula molecularNitrogen{"N2", 0, 0, 0, 2};
constexpr Formula carbonDioxide{"CO2", 1, 0, 2, 0};
constexpr Formula water{"H2O", 0, 2, 1, 0};
constexpr Formula chainCarriers[] = {
    {"H", 0, 1, 0, 0}, {"O", 0, 0, 1, 0}, {"OH", 0, 1, 1, 0}, {"HO2", 0, 1, 2, 0}};

double atomsOf(const Mechanism& mechanism, const Species& species, std::string_view symbol) {
    for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
        if (mechanism.elements[e].symbol == symbol) {
            return species.atoms[e];
        }
    }
    return 0;
}

/// By composition where the mechanism has any, since names vary; otherwise by name.
bool hasFormula(const Mechanism& mechanism, const Species& species, const Formula& formula) {
    if (mechanism.elements.empty()) {
        const std::string_view name = formula.name;
        return std::equal(name.begin(), name.end(), species.name.begin(), species.name.end(),
                          [](char a, unsigned char b) { return a == std::toupper(b); });
    }
    const auto atoms = [&](const char* symbol) { return atomsOf(mechanism, species, symbol); };
    return atoms("C") == formula.C && atoms("H") == formula.H && atoms("O") == formula.O &&
           atoms("N") == formula.N &&
           std::accumulate(species.atoms.begin(), species.atoms.end(), 0.0) ==
               formula.C + formula.H + formula.O + formula.N;
}

/// Whether any reaction makes or uses each species.
std::vector<bool> reactingSpecies(const Mechanism& mechanism) {
    std::vector<bool> reacts(mechanism.species.size());
    std::vector<double> net(reacts.size());
    for (const Reaction& reaction : mechanism.reactions) {
        for (const Participant& reactant : reaction.reactants) {
            net[reactant.species] -= reactant.coefficient;
        }
        for (const Participant& product : reaction.products) {
            net[product.species] += product.coefficient;
        }
        for (const auto* side : {&reaction.reactants, &reaction.products}) {
            for (const Participant& participant : *side) {
                if (std::exchange(net[participant.species], 0) != 0) {
                    reacts[participant.species] = true;
                }
            }
        }
    }
    return reacts;
}

void requireElements(const Mechanism& mechanism, const std::string& purpose) {
    if (mechanism.elements.empty()) {
        throw InputError("CCM needs the elements of each species for " + purpose +
                         ". Add them to the thermo file, or use the default coordinates.");
    }
}

double meanLogarithm(const std::vector<double>& multipliers) {
    constexpr double nearUnderflow = 1e-250;
    double sum = 0;
    double product = 1; // saves most of the logarithms
    for (const double multiplier : multipliers) {
        product *= std::max(multiplier, leastMultiplier);
        if (product < nearUnderflow || product > 1 / nearUnderflow) {
            sum += std::log(std::exchange(product, 1));
        }
    }
    return (sum + std::log(product)) / static_cast<double>(multipliers.size());
}

} // namespace

class ZoneCoordinates::Hash {
public:
    Hash() = default;
    explicit Hash(const ZoneKey& start) : high_(start.high), low_(start.low) {}

    void add(double number) {
        number += 0.0; // -0 becomes 0
        std::uint64_t pattern = 0;
        std::memcpy(&pattern, &number, sizeof pattern);
        pattern ^= pattern >> 32;
        high_ = stir(high_ + pattern, 0x9e3779b97f4a7c15);
        low_ = stir(low_ ^ pattern, 0xd6e8feb86659fd93);
    }

    void add(const Bins& bins, double value) {
        if (bins.width > 0) {
            add(std::floor((value - bins.origin) / bins.width));
        }
    }

    void addLogarithm(const Bins& bins, double value, double least) {
        if (bins.width > 0) {
            add(bins, value <= least ? 0 : std::log(value / least));
        }
    }

    ZoneKey key() const {
        constexpr int spare = 64 - ZoneKey::bits;
        return {stir(high_, 0xbf58476d1ce4e5b9) >> spare, stir(low_, 0x94d049bb133111eb) >> spare};
    }

private:
    static std::uint64_t stir(std::uint64_t x, std::uint64_t odd) {
        x *= odd;
        return x ^ (x >> 29);
    }

    std::uint64_t high_ = 0x243f6a8885a308d3;
    std::uint64_t low_ = 0x13198a2e03707344;
};

ZoneCoordinates::ZoneCoordinates(const Mechanism& mechanism, ZoneSettings settings)
    : settings_(std::move(settings)), groups_(groupCount, dense::padded(mechanism.species.size())),
      scramblers_(scramblerCount, groups_.width()), padded_(groups_.width()) {
    if (settings_.equivalenceRatio.width > 0 || settings_.flammable) {
        requireElements(mechanism, "the equivalence ratio");
    }
    std::mt19937 random; // all ranks need the same numbers
    std::generate_n(scramblers_[0], scramblerCount * scramblers_.width(),
                    [&] { return static_cast<double>(random() >> (32 - scramblerBits)); });

    const IdealGas gas(mechanism);
    const std::vector<bool> reacts = reactingSpecies(mechanism);
    for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
        const Species& species = mechanism.species[k];
        const auto is = [&](const Formula& f) { return hasFormula(mechanism, species, f); };
        const bool product = is(carbonDioxide) || is(water);
        if (std::any_of(std::begin(chainCarriers), std::end(chainCarriers), is)) {
            groups_[radicalGroup][k] = 1;
        }
        if (is(molecularOxygen)) {
            groups_[oxygenGroup][k] = 1;
        } else if (reacts[k] && !product && !is(molecularNitrogen)) {
            groups_[unburntGroup][k] = 1;
        }

        const auto moles = [&](const char* symbol) {
            return product ? 0 : atomsOf(mechanism, species, symbol) / species.molarMass;
        };
        const double fuelOxygen = settings_.fuelOxygenToCarbon * moles("C");
        oxygenDemand_.push_back(2 * moles("C") + moles("H") / 2 - fuelOxygen);
        oxygenSupply_.push_back(moles("O") - fuelOxygen);
        formationEnthalpies_.push_back(gas.formationEnthalpy(k));
    }
}

double ZoneCoordinates::equivalenceRatio(const double* Y) const {
    const double demand = std::inner_product(oxygenDemand_.begin(), oxygenDemand_.end(), Y, 0.0);
    const double supply = std::inner_product(oxygenSupply_.begin(), oxygenSupply_.end(), Y, 0.0);
    if (demand <= 0) {
        return 0;
    }
    return supply <= 0 ? std::numeric_limits<double>::infinity() : demand / supply;
}

bool ZoneCoordinates::freezes(const Problem& problem) const {
    if (problem.T < settings_.frozenBelow || problem.dt <= 0) {
        return true;
    }
    if (const auto& range = settings_.flammable) {
        const double phi = equivalenceRatio(problem.Y.data());
        return phi < range->first || phi > range->second;
    }
    return false;
}

ZoneKey ZoneCoordinates::cellKey(const Problem& problem, double scalarDissipation) {
    Hash hash;
    if (settings_.equivalenceRatio.width > 0) {
        hash.add(settings_.equivalenceRatio, equivalenceRatio(problem.Y.data()));
    }
    if (settings_.dissipation.width > 0) {
        // Still gas lies on the upper edge of the last bin, and belongs to it.
        hash.add(settings_.dissipation, std::min(std::exp(-scalarDissipation), 1 - 1e-12));
    }
    hash.add(settings_.pressure, std::log(problem.p));
    addComposition(problem, hash);
    if (!problem.source.empty()) {
        addSource(problem, hash);
    }
    return hash.key();
}

ZoneKey ZoneCoordinates::key(const ZoneKey& cellKey, const Problem& problem) const {
    Hash hash(cellKey);
    hash.add(settings_.temperature, problem.T);
    hash.add(settings_.timeStep, std::log(problem.dt));

    // Only problems of one form have a mean.
    hash.add((problem.constraint == Constraint::volume ? 1 : 0) + (problem.source.empty() ? 0 : 2) +
             (problem.multipliers.empty() ? 0 : 4));
    if (!problem.multipliers.empty()) {
        hash.add(settings_.multipliers, -meanLogarithm(problem.multipliers));
    }
    return hash.key();
}

void ZoneCoordinates::addComposition(const Problem& problem, Hash& hash) {
    const std::vector<double>& Y = problem.Y;
    std::copy(Y.begin(), Y.end(), padded_.begin());
    double sums[groupCount];
    dense::multiply(groups_, padded_.data(), sums);
    hash.add(std::isfinite(sums[unburntGroup]) ? 0 : 1); // a bad value must spoil no other cell
    hash.addLogarithm(settings_.radicals, sums[radicalGroup], leastRadicals);
    hash.addLogarithm(settings_.reactants, sums[unburntGroup], leastReactants);
    hash.addLogarithm(settings_.reactants, sums[oxygenGroup], leastReactants);
    for (const auto& [k, bins] : settings_.species) {
        hash.add(bins, Y[k]);
    }
    if (const double width = settings_.composition.width; width > 0) {
        dense::binRoots(padded_.size(), padded_.data(), 1 / width, padded_.data());
        double scrambled[scramblerCount];
        dense::multiply(scramblers_, padded_.data(), scrambled);
        for (const double sum : scrambled) {
            hash.add(sum);
        }
    }
}

/// A source separates problems where it takes them across bins within the step.
void ZoneCoordinates::addSource(const Problem& problem, Hash& hash) const {
    const std::vector<double>& Y = problem.Y;
    const double width = settings_.composition.width;
    double heating = problem.source.back();
    for (std::size_t k = 0; k < Y.size(); ++k) {
        heating -= formationEnthalpies_[k] * problem.source[k];
        const double change = problem.dt * problem.source[k];
        if (width > 0 && std::abs(change) > width * width / 4) {
            const double shift =
                std::sqrt(std::max(Y[k] + change, 0.0)) - std::sqrt(std::max(Y[k], 0.0));
            if (const double bins = std::round(shift / width); bins != 0) {
                hash.add(-1 - static_cast<double>(k));
                hash.add(bins);
            }
        }
    }
    const double kelvins = settings_.temperature.width;
    hash.add({kelvins, -kelvins / 2}, problem.dt * heating / typicalCp);
}

std::vector<double> fuelElementFractions(const Mechanism& mechanism) {
    requireElements(mechanism, "the scalar dissipation");
    std::vector<double> fractions;
    for (const Species& species : mechanism.species) {
        double mass = 0;
        for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
            const Element& element = mechanism.elements[e];
            if (element.symbol == "C" || element.symbol == "H") {
                mass += species.atoms[e] * element.atomicWeight;
            }
        }
        fractions.push_back(mass / species.molarMass);
    }
    return fractions;
}

} // namespace ignis
