// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/Coordinates.hpp"

#include "core/support/Error.hpp"
#include "core/thermo/IdealGas.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>

namespace ignis {

namespace {

// The logarithmic coordinates do not tell smaller values apart.
constexpr double leastRadicals = 1e-10;
constexpr double leastReactants = 1e-8;
constexpr double leastMultiplier = 1e-9;

/// J/(kg K). Turns a source of heat into a change of temperature, only to size its bins.
constexpr double typicalCp = 1200;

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

double sumOver(const std::vector<std::size_t>& species, const std::vector<double>& Y) {
    double sum = 0;
    for (const std::size_t k : species) {
        sum += Y[k];
    }
    return sum;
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
    : settings_(std::move(settings)) {
    if (settings_.equivalenceRatio.width > 0 || settings_.flammable) {
        requireElements(mechanism, "the equivalence ratio");
    }
    const IdealGas gas(mechanism);
    const std::vector<bool> reacts = reactingSpecies(mechanism);
    for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
        const Species& species = mechanism.species[k];
        const auto is = [&](const Formula& f) { return hasFormula(mechanism, species, f); };
        const bool product = is(carbonDioxide) || is(water);
        if (std::any_of(std::begin(chainCarriers), std::end(chainCarriers), is)) {
            radicals_.push_back(k);
        }
        if (is(molecularOxygen)) {
            oxygen_.push_back(k);
        } else if (reacts[k] && !product && !is(molecularNitrogen)) {
            unburnt_.push_back(k);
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

std::optional<ZoneKey> ZoneCoordinates::key(const Problem& problem,
                                            double scalarDissipation) const {
    if (problem.T < settings_.frozenBelow || problem.dt <= 0) {
        return std::nullopt;
    }
    Hash hash;
    if (settings_.equivalenceRatio.width > 0 || settings_.flammable) {
        const double phi = equivalenceRatio(problem.Y.data());
        if (const auto& range = settings_.flammable;
            range && (phi < range->first || phi > range->second)) {
            return std::nullopt;
        }
        hash.add(settings_.equivalenceRatio, phi);
    }
    if (settings_.dissipation.width > 0) {
        // Still gas lies on the upper edge of the last bin, and belongs to it.
        hash.add(settings_.dissipation, std::min(std::exp(-scalarDissipation), 1 - 1e-12));
    }
    hash.add(settings_.temperature, problem.T);
    hash.add(settings_.pressure, std::log(problem.p));
    hash.add(settings_.timeStep, std::log(problem.dt));
    addComposition(problem, hash);

    // Only problems of one form have a mean.
    hash.add((problem.constraint == Constraint::volume ? 1 : 0) + (problem.source.empty() ? 0 : 2) +
             (problem.multipliers.empty() ? 0 : 4));
    if (!problem.multipliers.empty()) {
        hash.add(settings_.multipliers, -meanLogarithm(problem.multipliers));
    }
    if (!problem.source.empty()) {
        addSource(problem, hash);
    }
    return hash.key();
}

void ZoneCoordinates::addComposition(const Problem& problem, Hash& hash) const {
    const std::vector<double>& Y = problem.Y;
    hash.addLogarithm(settings_.radicals, sumOver(radicals_, Y), leastRadicals);
    hash.addLogarithm(settings_.reactants, sumOver(unburnt_, Y), leastReactants);
    hash.addLogarithm(settings_.reactants, sumOver(oxygen_, Y), leastReactants);
    for (const auto& [k, bins] : settings_.species) {
        hash.add(bins, Y[k]);
    }
    if (const double width = settings_.composition.width; width > 0) {
        for (std::size_t k = 0; k < Y.size(); ++k) {
            if (!(Y[k] < width * width)) { // most are in the first bin; NaN gets its own
                hash.add(static_cast<double>(k));
                hash.add(settings_.composition, std::sqrt(Y[k]));
            }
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
