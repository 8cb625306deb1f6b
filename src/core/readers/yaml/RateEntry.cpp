// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/readers/yaml/RateEntry.hpp"

#include "core/readers/common/Limits.hpp"

#include <cmath>

namespace ignis::reading::yaml {

Arrhenius readArrhenius(const Node& rate, const Units& outer, double order) {
    if (rate.isList() && rate.items().size() != 3) {
        rate.fail("a rate constant takes three values: A, b and Ea");
    }
    const Units units = rate.isList() ? outer : outer.within(rate);
    const auto value = [&](std::size_t i, const char* key) -> const Node& {
        return rate.isList() ? *rate.items()[i] : rate.at(key);
    };
    return {units.rateConstant(value(0, "A"), order), value(1, "b").number(),
            units.activationTemperature(value(2, "Ea"))};
}

Falloff readFalloff(const Node& entry, const Units& units, double order, bool activated,
                    Warnings& warnings) {
    Falloff rate;
    rate.chemicallyActivated = activated;
    rate.low = readArrhenius(entry.at("low-P-rate-constant"), units, activated ? order : order + 1);
    rate.high =
        readArrhenius(entry.at("high-P-rate-constant"), units, activated ? order - 1 : order);
    if (const Node* tsang = entry.find("Tsang")) {
        tsang->fail("the fall-off function 'Tsang' is not supported; Lindemann, Troe and SRI are");
    }
    if (entry.find("Troe") != nullptr && entry.find("SRI") != nullptr) {
        entry.fail("a reaction cannot have both Troe and SRI");
    }
    if (const Node* troe = entry.find("Troe")) {
        troe->expectKeys({"A", "T3", "T1", "T2"}, warnings);
        rate.blending = Troe{troe->at("A").number(), units.temperature(troe->at("T3")),
                             units.temperature(troe->at("T1")),
                             troe->find("T2") != nullptr ? units.temperature(troe->at("T2")) : 0};
    } else if (const Node* sri = entry.find("SRI")) {
        sri->expectKeys({"A", "B", "C", "D", "E"}, warnings);
        rate.blending =
            Sri{sri->at("A").number(), units.temperature(sri->at("B")),
                units.temperature(sri->at("C")), sri->number("D", 1), sri->number("E", 0)};
    }
    return rate;
}

Plog readPlog(const Node& entry, const Units& units, double order) {
    std::vector<std::pair<double, Arrhenius>> entries;
    for (const Node* level : entry.at("rate-constants").items()) {
        entries.emplace_back(units.pressure(level->at("P")), readArrhenius(*level, units, order));
    }
    return makePlog(std::move(entries));
}

Chebyshev readChebyshev(const Node& entry, const Units& units, double order) {
    const auto& T = entry.at("temperature-range").items();
    const auto& p = entry.at("pressure-range").items();
    const auto& rows = entry.at("data").items();
    if (T.size() != 2 || p.size() != 2 || rows.empty() || rows.size() > limits::chebyshevOrder) {
        entry.fail("a Chebyshev rate takes two temperatures, two pressures and 1 to " +
                   std::to_string(limits::chebyshevOrder) + " rows of data");
    }
    Chebyshev rate{units.temperature(*T[0]),
                   units.temperature(*T[1]),
                   units.pressure(*p[0]),
                   units.pressure(*p[1]),
                   {}};
    for (const Node* row : rows) {
        const std::size_t width = rate.coefficients.emplace_back(row->numbers()).size();
        if (width == 0 || width > limits::chebyshevOrder || width != rate.coefficients[0].size()) {
            row->fail("the rows of a Chebyshev fit must have one length, from 1 to " +
                      std::to_string(limits::chebyshevOrder));
        }
    }
    rate.coefficients[0][0] += std::log10(units.rateFactor(order));
    return rate;
}

} // namespace ignis::reading::yaml
