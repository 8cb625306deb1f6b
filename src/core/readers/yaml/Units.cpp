// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/yaml/Units.hpp"

#include "core/support/Text.hpp"
#include "core/support/Constants.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace ignis::reading::yaml {
namespace {

/// The powers of mass, length, time, temperature and quantity.
using Dimensions = std::array<double, 5>;
constexpr Dimensions ofMass{1, 0, 0, 0, 0};
constexpr Dimensions ofLength{0, 1, 0, 0, 0};
constexpr Dimensions ofTime{0, 0, 1, 0, 0};
constexpr Dimensions ofTemperature{0, 0, 0, 1, 0};
constexpr Dimensions ofQuantity{0, 0, 0, 0, 1};
constexpr Dimensions ofVolume{0, 3, 0, 0, 0};
constexpr Dimensions ofForce{1, 1, -2, 0, 0};
constexpr Dimensions ofEnergy{1, 2, -2, 0, 0};
constexpr Dimensions ofPressure{1, -1, -2, 0, 0};
constexpr Dimensions ofMolarEnergy{1, 2, -2, 0, -1};
constexpr Dimensions ofMolarEntropy{1, 2, -2, -1, -1};

struct Unit {
    double factor = 1;
    Dimensions dimensions{};

    bool is(const Dimensions& other) const {
        return std::equal(other.begin(), other.end(), dimensions.begin(),
                          [](double a, double b) { return std::abs(a - b) < 1e-9; });
    }
};

std::optional<Unit> plainUnit(std::string_view name) {
    static constexpr std::pair<std::string_view, Unit> known[] = {
        {"1", {1, {}}},
        {"g", {1e-3, ofMass}},
        {"m", {1, ofLength}},
        {"angstrom", {1e-10, ofLength}},
        {"s", {1, ofTime}},
        {"min", {60, ofTime}},
        {"hr", {3600, ofTime}},
        {"K", {1, ofTemperature}},
        {"mol", {1e-3, ofQuantity}},
        {"gmol", {1e-3, ofQuantity}},
        {"mole", {1e-3, ofQuantity}},
        {"kgmol", {1, ofQuantity}},
        {"molec", {1 / constants::avogadro, ofQuantity}},
        {"l", {1e-3, ofVolume}},
        {"L", {1e-3, ofVolume}},
        {"liter", {1e-3, ofVolume}},
        {"cc", {1e-6, ofVolume}},
        {"N", {1, ofForce}},
        {"dyn", {1e-5, ofForce}},
        {"J", {1, ofEnergy}},
        {"cal", {constants::calorie, ofEnergy}},
        {"erg", {1e-7, ofEnergy}},
        {"eV", {1.602176634e-19, ofEnergy}},
        {"Pa", {1, ofPressure}},
        {"bar", {1e5, ofPressure}},
        {"atm", {constants::atmosphere, ofPressure}},
        {"torr", {constants::atmosphere / 760, ofPressure}}};
    for (const auto& [symbol, unit] : known) {
        if (symbol == name) {
            return unit;
        }
    }
    return std::nullopt;
}

Unit namedUnit(std::string_view name, const Node& place) {
    static constexpr std::pair<std::string_view, double> prefixes[] = {
        {"", 1},     {"G", 1e9},  {"M", 1e6},  {"k", 1e3},  {"h", 1e2},   {"d", 1e-1},
        {"c", 1e-2}, {"m", 1e-3}, {"u", 1e-6}, {"n", 1e-9}, {"p", 1e-12}, {"f", 1e-15}};
    for (const auto& [prefix, factor] : prefixes) {
        if (const auto unit = plainUnit(columns(name, prefix.size()));
            unit && startsWith(name, prefix)) {
            return {factor * unit->factor, unit->dimensions};
        }
    }
    place.fail("unknown unit " + quote(name));
}

/// Such as cm^3/mol/s.
Unit parseUnit(std::string_view text, const Node& place) {
    Unit result;
    for (double sign = 1;;) {
        const std::size_t end = text.find_first_of("*/");
        const std::string_view part = trim(text.substr(0, end));
        const std::size_t caret = part.find('^');
        const Unit unit = namedUnit(trim(part.substr(0, caret)), place);
        const auto power = caret == nowhere ? 1.0 : parseNumber(part.substr(caret + 1));
        if (!power) {
            place.fail("cannot read the power in the unit " + quote(part));
        }
        result.factor *= std::pow(unit.factor, sign * *power);
        for (std::size_t i = 0; i < unit.dimensions.size(); ++i) {
            result.dimensions[i] += sign * *power * unit.dimensions[i];
        }
        if (end == nowhere) {
            return result;
        }
        sign = text[end] == '/' ? -1 : 1;
        text.remove_prefix(end + 1);
    }
}

double factorOf(std::string_view text, const Dimensions& wanted, const Node& place) {
    const Unit unit = parseUnit(text, place);
    if (!unit.is(wanted)) {
        place.fail("the unit " + quote(text) + " has the wrong dimensions here");
    }
    return unit.factor;
}

double kelvinFactor(std::string_view text, const Node& place) {
    const Unit unit = parseUnit(text, place);
    return unit.is(ofTemperature) ? unit.factor
           : unit.is(ofEnergy)    ? unit.factor / constants::boltzmann
                                  : factorOf(text, ofMolarEnergy, place) / constants::gasConstant;
}

/// A number, and the text of its own unit if it has one.
std::pair<double, std::string_view> splitQuantity(const Node& value) {
    std::string_view text = value.text();
    const auto number = parseNumber(takeWord(text));
    if (!number) {
        value.fail("expected a number, not " + quote(value.scalar));
    }
    return {*number, trim(text)};
}

double convert(const Node& value, const Dimensions& dimensions, double otherwise) {
    const auto [number, unit] = splitQuantity(value);
    return number * (unit.empty() ? otherwise : factorOf(unit, dimensions, value));
}

} // namespace

Units Units::within(const Node& map) const {
    Units result = *this;
    if (map.find("units") == nullptr) {
        return result;
    }
    for (const auto& [key, value] : map.at("units").entries()) {
        const std::string& name = key->text();
        const std::string& unit = value->text();
        if (name == "length") {
            result.length_ = factorOf(unit, ofLength, *value);
        } else if (name == "time") {
            result.time_ = factorOf(unit, ofTime, *value);
        } else if (name == "quantity") {
            result.quantity_ = factorOf(unit, ofQuantity, *value);
        } else if (name == "energy") {
            result.energy_ = factorOf(unit, ofEnergy, *value);
        } else if (name == "pressure") {
            result.pressure_ = factorOf(unit, ofPressure, *value);
        } else if (name == "activation-energy") {
            result.activation_ = kelvinFactor(unit, *value);
        } else if (name != "mass" && name != "current" && !(name == "temperature" && unit == "K")) {
            key->fail("cannot set the unit of " + quote(name) + " to " + quote(unit));
        }
    }
    return result;
}

double Units::temperature(const Node& value) const {
    return convert(value, ofTemperature, 1);
}

double Units::pressure(const Node& value) const {
    return convert(value, ofPressure, pressure_);
}

double Units::molarEnergy(const Node& value) const {
    return convert(value, ofMolarEnergy, energy_ / quantity_);
}

double Units::molarEntropy(const Node& value) const {
    return convert(value, ofMolarEntropy, energy_ / quantity_);
}

double Units::activationTemperature(const Node& value) const {
    const auto [number, unit] = splitQuantity(value);
    if (!unit.empty()) {
        return number * kelvinFactor(unit, value);
    }
    return number * (activation_ != 0 ? activation_ : energy_ / quantity_ / constants::gasConstant);
}

double Units::rateFactor(double order) const {
    return std::pow(length_ * length_ * length_ / quantity_, order - 1) / time_;
}

double Units::rateConstant(const Node& value, double order) const {
    return convert(value, {0, 3 * (order - 1), -1, 0, 1 - order}, rateFactor(order));
}

} // namespace ignis::reading::yaml
