// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/support/Text.hpp"
#include "core/readers/yaml/Yaml.hpp"
#include "core/support/Constants.hpp"

#include <algorithm>
#include <cmath>

namespace ignis::reading::yaml {
namespace {

ThermoFit constantCpFit(const Node& thermo, const Units& units) {
    const auto value = [&](const char* key, double (Units::*convert)(const Node&) const,
                           double otherwise) {
        return thermo.find(key) != nullptr ? (units.*convert)(thermo.at(key)) : otherwise;
    };
    constexpr double R = constants::gasConstant;
    const double T0 = value("T0", &Units::temperature, constants::standardTemperature);
    const double cp = value("cp0", &Units::molarEntropy, 0) / R;
    const double h = value("h0", &Units::molarEnergy, 0) / R;
    const double s = value("s0", &Units::molarEntropy, 0) / R;
    // The model holds at any temperature; these are wider than any flow.
    return {{value("T-min", &Units::temperature, 1), value("T-max", &Units::temperature, 1e5)},
            {{0, 0, cp, 0, 0, 0, 0, h - cp * T0, s - cp * std::log(T0)}}};
}

/// Shomate's cp = A + B t + C t² + D t³ + E/t², in J/(mol K) with t = T/1000, is a NASA-9 fit.
NasaCoefficients fromShomate(const std::vector<double>& c) {
    NasaCoefficients a{c[4] * 1e6,  0,           c[0],
                       c[1] * 1e-3, c[2] * 1e-6, c[3] * 1e-9,
                       0,           c[5] * 1e3,  c[6] - c[0] * std::log(1e3)};
    for (double& value : a) {
        value *= 1e3 / constants::gasConstant;
    }
    return a;
}

ThermoFit polynomialFit(const Node& thermo, const std::string& model, const Units& units) {
    ThermoFit fit;
    const auto& bounds = thermo.at("temperature-ranges").items();
    const auto& rows = thermo.at("data").items();
    if (rows.empty() || bounds.size() != rows.size() + 1) {
        thermo.fail("temperature-ranges needs one more entry than data");
    }
    fit.bounds.push_back(units.temperature(*bounds[0]));
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const std::vector<double> values = rows[i]->numbers();
        const std::size_t count = model == "NASA9" ? 9 : 7;
        if (values.size() != count) {
            rows[i]->fail(model + " takes " + std::to_string(count) +
                          " coefficients for each range");
        }
        const double end = units.temperature(*bounds[i + 1]);
        if (end == fit.bounds.back()) {
            continue; // converted CHEMKIN files may hold a range of no width
        }
        fit.bounds.push_back(end);
        NasaCoefficients& a = fit.ranges.emplace_back();
        if (model == "NASA9") {
            std::copy(values.begin(), values.end(), a.begin());
        } else {
            a = model == "NASA7" ? fromNasa7(values.data()) : fromShomate(values);
        }
    }
    return fit;
}

ThermoFit readFit(const Node& thermo, const Units& units, Warnings& warnings) {
    const std::string& model = thermo.at("model").text();
    if (model != "NASA7" && model != "NASA9" && model != "Shomate" && model != "constant-cp") {
        thermo.at("model").fail("the species thermo model " + quote(model) +
                                " is not supported; NASA7, NASA9, Shomate and constant-cp are");
    }
    thermo.expectKeys({"model", "temperature-ranges", "data", "reference-pressure", "T0", "h0",
                       "s0", "cp0", "T-min", "T-max", "units", "note"},
                      warnings);
    ThermoFit fit =
        model == "constant-cp" ? constantCpFit(thermo, units) : polynomialFit(thermo, model, units);
    if (const Node* pressure = thermo.find("reference-pressure")) {
        for (NasaCoefficients& a : fit.ranges) {
            a[8] += std::log(units.pressure(*pressure) / constants::atmosphere);
        }
    }
    return fit;
}

TransportData readMolecule(const Node& transport, Warnings& warnings) {
    if (transport.at("model").text() != "gas") {
        transport.fail("the only transport model of a species that is supported is 'gas'");
    }
    transport.expectKeys({"model", "geometry", "well-depth", "diameter", "dipole", "polarizability",
                          "rotational-relaxation", "acentric-factor", "dispersion-coefficient",
                          "quadrupole-polarizability", "note"},
                         warnings);
    const std::string& shape = transport.at("geometry").text();
    if (shape != "atom" && shape != "linear" && shape != "nonlinear") {
        transport.at("geometry").fail("the geometry must be atom, linear or nonlinear");
    }
    using Geometry = TransportData::Geometry;
    return transport.source->at(transport.line, [&] {
        return makeTransport(shape == "atom"     ? Geometry::atom
                             : shape == "linear" ? Geometry::linear
                                                 : Geometry::nonlinear,
                             transport.at("well-depth").number(), transport.at("diameter").number(),
                             transport.number("dipole", 0), transport.number("polarizability", 0),
                             transport.number("rotational-relaxation", 0));
    });
}

} // namespace

void readSpecies(const Node& entry, const Units& units, Builder& builder) {
    entry.source->at(entry.line, [&] {
        const std::string& name = entry.at("name").text();
        if (!builder.addSpecies(name)) {
            builder.warnings.add("species that are declared twice", *entry.source, entry.line,
                                 "species " + quote(name) +
                                     " is declared twice; the first is used");
            return;
        }
        Composition composition;
        for (const auto& [symbol, count] : entry.at("composition").entries()) {
            composition.emplace_back(symbol->text(), count->number());
        }
        const Node& thermo = entry.at("thermo");
        builder.describeSpecies(
            builder.species().size() - 1, composition,
            readFit(thermo, units.within(entry).within(thermo), builder.warnings));
        if (const Node* transport = entry.find("transport")) {
            builder.setTransport(builder.species().size() - 1,
                                 readMolecule(*transport, builder.warnings), *entry.source,
                                 transport->line);
        }
    });
}

} // namespace ignis::reading::yaml
