// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/common/Builder.hpp"

#include "core/mechanism/Elements.hpp"
#include "core/readers/common/Limits.hpp"
#include "core/support/Text.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace ignis::reading {
namespace {

void requireRoom(std::size_t count, std::size_t limit, const char* what) {
    if (count >= limit) {
        throw Fault("more than the limit of " + std::to_string(limit) + " " + what);
    }
}

void requireFinite(double value) {
    if (!std::isfinite(value)) {
        throw Fault("a rate parameter is out of range once it is converted to SI units");
    }
}

struct RateCheck {
    void operator()(const Arrhenius& rate) const {
        requireFinite(rate.A);
        requireFinite(rate.Ta);
    }
    void operator()(const LandauTeller& rate) const { (*this)(rate.arrhenius); }
    void operator()(const Falloff& rate) const {
        (*this)(rate.low);
        (*this)(rate.high);
        if ((rate.low.A < 0 && rate.high.A > 0) || (rate.low.A > 0 && rate.high.A < 0)) {
            throw Fault("the low- and high-pressure factors A differ in sign");
        }
    }
    void operator()(const Plog& rate) const {
        for (const Plog::Level& level : rate.levels) {
            requireFinite(level.pressure);
            std::for_each(level.terms.begin(), level.terms.end(), *this);
        }
    }
    void operator()(const Chebyshev& rate) const {
        if (!(0 < rate.Tmin && rate.Tmin < rate.Tmax && 0 < rate.pMin && rate.pMin < rate.pMax)) {
            throw Fault("the ranges of a Chebyshev fit must be positive and ascending");
        }
        requireFinite(rate.pMax);
        requireFinite(rate.coefficients.at(0).at(0));
    }
};

/// Where a PLOG rate with a positive term is negative, so that it has no logarithm to interpolate.
/// One whose terms are all negative keeps its sign.
std::optional<std::string> changeOfSign(const Plog& plog) {
    bool anyPositive = false;
    std::optional<std::string> place;
    for (const Plog::Level& level : plog.levels) {
        for (const double T : {300.0, 500.0, 1000.0, 2000.0, 3000.0}) {
            double k = 0;
            for (const Arrhenius& term : level.terms) {
                anyPositive = anyPositive || term.A > 0;
                k += term.A * std::exp(term.b * std::log(T) - term.Ta / T);
            }
            if (k < 0 && !place) {
                place = brief(T) + " K and " + brief(level.pressure) + " Pa";
            }
        }
    }
    return anyPositive ? place : std::nullopt;
}

/// The name of the geometry if this many atoms cannot have it, or else null.
const char* impossibleGeometry(TransportData::Geometry geometry, double atoms) {
    if (geometry == TransportData::Geometry::atom) {
        return atoms > 1 ? "0 (atom)" : nullptr;
    }
    if (geometry == TransportData::Geometry::linear) {
        return atoms < 2 ? "1 (linear)" : nullptr;
    }
    return atoms < 3 ? "2 (nonlinear)" : nullptr;
}

/// Such as "CH4 = C1 H4, OH = O1 H1".
std::string formulas(const Mechanism& mechanism, const Reaction& reaction) {
    std::string text;
    for (const auto* side : {&reaction.reactants, &reaction.products}) {
        for (const Participant& entry : *side) {
            const Species& species = mechanism.species[entry.species];
            text += (text.empty() ? "" : ", ") + species.name + " =";
            for (std::size_t e = 0; e < species.atoms.size(); ++e) {
                if (species.atoms[e] != 0) {
                    text += " " + mechanism.elements[e].symbol + brief(species.atoms[e]);
                }
            }
        }
    }
    return printable(text);
}

} // namespace

std::size_t Builder::findElement(std::string_view symbol) const {
    std::size_t e = 0;
    while (e < mechanism_.elements.size() && !sameWord(mechanism_.elements[e].symbol, symbol)) {
        ++e;
    }
    return e;
}

bool Builder::hasElement(std::string_view symbol) const {
    return findElement(symbol) < mechanism_.elements.size();
}

void Builder::addElement(std::string_view symbol, std::optional<double> weight) {
    const std::size_t e = findElement(symbol);
    if (e < mechanism_.elements.size() && !weight) {
        return;
    }
    const double value = weight ? *weight : atomicWeight(symbol).value_or(0);
    if (!(value > 0)) {
        throw Fault("element " + quote(symbol) +
                    " has no known atomic weight. Declare it with a positive one");
    }
    if (e == mechanism_.elements.size()) {
        requireRoom(e, limits::elements, "elements");
        mechanism_.elements.push_back({elementSymbol(symbol), 0});
    }
    mechanism_.elements[e].atomicWeight = value;
}

bool Builder::addSpecies(std::string_view name) {
    if (name.empty() || name.size() > limits::nameLength) {
        throw Fault("a species name must have 1 to " + std::to_string(limits::nameLength) +
                    " characters");
    }
    if (std::any_of(name.begin(), name.end(), [](char c) { return c >= 0 && c <= ' '; })) {
        throw Fault("the species name " + quote(name) + " holds a blank or a control character");
    }
    if (!index_.add(std::string(name), mechanism_.species.size())) {
        return false;
    }
    requireRoom(mechanism_.species.size(), limits::species, "species");
    mechanism_.species.emplace_back().name = name;
    return true;
}

void Builder::describeSpecies(std::size_t k, const Composition& composition, ThermoFit fit) {
    Species& species = mechanism_.species[k];
    for (const auto& [symbol, count] : composition) {
        if (count == 0) {
            continue;
        }
        addElement(symbol);
        const std::size_t e = findElement(symbol);
        if (count < 0 && !sameWord(symbol, "E")) {
            throw Fault(quote(species.name) + " has a negative number of atoms");
        }
        species.atoms.resize(mechanism_.elements.size());
        species.atoms[e] += count;
        species.molarMass += count * mechanism_.elements[e].atomicWeight;
    }
    if (!(species.molarMass > 0) || !std::isfinite(species.molarMass)) {
        throw Fault(quote(species.name) + " has no mass. Give its elements in its thermo data");
    }
    if (fit.ranges.empty() || fit.ranges.size() > limits::thermoRanges ||
        fit.bounds.size() != fit.ranges.size() + 1) {
        throw Fault(quote(species.name) + " needs 1 to " + std::to_string(limits::thermoRanges) +
                    " temperature ranges, with one set of coefficients for each");
    }
    if (fit.bounds[0] < 0 || std::adjacent_find(fit.bounds.begin(), fit.bounds.end(),
                                                std::greater_equal<>()) != fit.bounds.end()) {
        throw Fault("the temperatures of " + quote(species.name) + " must be positive and ascend");
    }
    for (const NasaCoefficients& range : fit.ranges) {
        if (!std::all_of(range.begin(), range.end(), [](double a) { return std::isfinite(a); })) {
            throw Fault("a thermo coefficient of " + quote(species.name) + " is out of range");
        }
    }
    species.thermo = std::move(fit);
}

void Builder::setTransport(std::size_t k, const TransportData& data, const Source& source,
                           std::size_t line) {
    Species& species = mechanism_.species[k];
    species.transport = data;
    const std::size_t electron = findElement("E");
    double atoms = 0;
    for (std::size_t e = 0; e < species.atoms.size(); ++e) {
        atoms += e == electron ? 0 : species.atoms[e];
    }
    if (const char* flag = impossibleGeometry(data.geometry, atoms)) {
        warnings.add("impossible geometries", source, line,
                     quote(species.name) + " has " + brief(atoms) +
                         (atoms == 1 ? " atom" : " atoms") + ", but its transport geometry is " +
                         flag +
                         ". It is used as written, so the conductivity is wrong. "
                         "Correct it: the choices are 0 (atom), 1 (linear) and 2 (nonlinear)");
    }
    const bool charged = electron < species.atoms.size() && species.atoms[electron] != 0;
    if (charged && !std::exchange(ionSeen_, true)) {
        warnings.add("charged species", source, line,
                     "the transport of ions and electrons, such as " + quote(species.name) +
                         ", is computed as if they were neutral");
    }
}

void Builder::checkBalance(const Reaction& reaction, const Source& source) {
    // Lumped reactions have coefficients rounded to a few digits. An imbalance is put down to that
    // if it is a small part of one atom, or of the atoms that take part.
    constexpr double roundedAtoms = 0.02;
    constexpr double roundedShare = 1e-4;
    constexpr double negligibleShare = 1e-7;
    for (std::size_t e = 0; e < mechanism_.elements.size(); ++e) {
        const auto atoms = [&](const std::vector<Participant>& side) {
            double sum = 0;
            for (const Participant& entry : side) {
                const std::vector<double>& counts = mechanism_.species[entry.species].atoms;
                sum += e < counts.size() ? entry.coefficient * counts[e] : 0;
            }
            return sum;
        };
        const double left = atoms(reaction.reactants);
        const double right = atoms(reaction.products);
        const double excess = std::abs(left - right);
        const double total = std::abs(left) + std::abs(right);
        if (std::isfinite(total) && excess <= negligibleShare * std::max(total, 1.0)) {
            continue;
        }
        const std::string counts = printable(mechanism_.elements[e].symbol) + " has " +
                                   brief(left) + " atoms on the left and " + brief(right) +
                                   " on the right";
        if (!std::isfinite(total) || excess > std::max(roundedAtoms, roundedShare * total)) {
            throw Fault(
                "the reaction is unbalanced: " + counts +
                ". Correct the equation, or the compositions in the thermo data, which are " +
                formulas(mechanism_, reaction));
        }
        warnings.add("slightly unbalanced reactions", source, reaction.line,
                     "the reaction is unbalanced by " + brief(excess) + " atoms of " +
                         printable(mechanism_.elements[e].symbol) + ", and is used as written");
        return;
    }
}

void Builder::mergeEfficiencies(ThirdBody& thirdBody, const Source& source, std::size_t line) {
    auto& list = thirdBody.efficiencies;
    std::stable_sort(list.begin(), list.end(),
                     [](const auto& a, const auto& b) { return a.species < b.species; });
    std::vector<ThirdBody::Efficiency> merged;
    for (const ThirdBody::Efficiency& entry : list) {
        const std::string& name = mechanism_.species[entry.species].name;
        if (entry.value < 0) {
            throw Fault("the efficiency of " + quote(name) + " is negative");
        }
        if (merged.empty() || merged.back().species != entry.species) {
            merged.push_back(entry);
        } else if (merged.back().value != entry.value) {
            warnings.add("repeated efficiencies", source, line,
                         quote(name) + " has two efficiencies; the last is used");
            merged.back() = entry;
        }
    }
    list = std::move(merged);
}

void Builder::checkRate(const Rate& rate, const Source& source, std::size_t line) {
    std::visit(RateCheck(), rate);
    if (const auto* plog = std::get_if<Plog>(&rate)) {
        if (const auto place = changeOfSign(*plog)) {
            warnings.add("PLOG rates that change sign", source, line,
                         "the PLOG rate turns negative, as at " + *place +
                             ", and counts as zero there");
        }
    }
}

void Builder::checkMixtureRule(const MixtureRule& rule, const Source& source, std::size_t line) {
    std::set<std::size_t> listed;
    for (const MixtureRule::Bath& bath : rule.baths) {
        if (!listed.insert(bath.species).second) {
            throw Fault("the collider " + quote(mechanism_.species[bath.species].name) +
                        " is listed twice. Remove one");
        }
        RateCheck()(bath.efficiency);
        if (bath.rate) {
            checkRate(*bath.rate, source, line);
        }
    }
}

void Builder::addReaction(Reaction reaction, const Source& source) {
    requireRoom(mechanism_.reactions.size(), limits::reactions, "reactions");
    checkBalance(reaction, source);
    checkRate(reaction.rate, source, reaction.line);
    if (reaction.mixtureRule) {
        checkMixtureRule(*reaction.mixtureRule, source, reaction.line);
    }
    if (reaction.reverseRate) {
        std::visit(RateCheck(), *reaction.reverseRate);
    }
    if (reaction.thirdBody) {
        mergeEfficiencies(*reaction.thirdBody, source, reaction.line);
    }
    mechanism_.reactions.push_back(std::move(reaction));
}

LoadedMechanism Builder::finish() {
    for (Species& species : mechanism_.species) {
        species.atoms.resize(mechanism_.elements.size());
    }
    return {std::move(mechanism_), warnings.list()};
}

Plog makePlog(std::vector<std::pair<double, Arrhenius>> entries) {
    std::stable_sort(entries.begin(), entries.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    if (entries.empty() || !(entries[0].first > 0)) {
        throw Fault(
            "a pressure-dependent rate needs at least one pressure, and only positive ones");
    }
    Plog plog;
    for (const auto& [pressure, rate] : entries) {
        if (plog.levels.empty() || plog.levels.back().pressure != pressure) {
            plog.levels.push_back({pressure, {}});
        }
        plog.levels.back().terms.push_back(rate);
    }
    return plog;
}

NasaCoefficients fromNasa7(const double* a) {
    return {0, 0, a[0], a[1], a[2], a[3], a[4], a[5], a[6]};
}

TransportData makeTransport(TransportData::Geometry geometry, double wellDepth, double diameter,
                            double dipole, double polarizability, double rotationalRelaxation) {
    constexpr double angstrom = 1e-10;
    constexpr double debye = 1e-21 / 299792458.0;
    if (!(wellDepth > 0 && diameter > 0) || dipole < 0 || polarizability < 0 ||
        rotationalRelaxation < 0) {
        throw Fault("the well depth and diameter must be positive, and no transport parameter "
                    "negative");
    }
    return {geometry,
            wellDepth,
            diameter * angstrom,
            dipole * debye,
            polarizability * angstrom * angstrom * angstrom,
            rotationalRelaxation};
}

} // namespace ignis::reading
