// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/Manifold.hpp"

#include "core/flames/tables/ProgressVariable.hpp"
#include "core/flames/tables/Sheets.hpp"
#include "core/mechanism/FieldNames.hpp"
#include "core/support/Error.hpp"
#include "core/support/FloatingPointScope.hpp"
#include "core/support/Text.hpp"

#include <algorithm>

namespace ignis {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Flames in air are all but out at this loss.
constexpr double largestLoss = 0.36;

/// place(s) at evenly spaced s from 0 to 1.
std::vector<double> axisOf(int points, double (*place)(double)) {
    std::vector<double> axis(points);
    for (int i = 1; i < points; ++i) {
        axis[i] = place(double(i) / (points - 1));
    }
    return axis;
}

/// The quantities of a state, in the order of Manifold::Level.
VectorXd quantitiesOf(const IdealGas& gas, const KineticTheory& theory, const table::Header& header,
                      const Track& line, Index point, double enthalpy) {
    constexpr double roomTemperature = 300;
    constexpr double leastSpan = 500; // K, over which the slope of cp is taken
    const VectorXd Y = line.Y().col(point);
    const double T = gas.temperature(Constraint::pressure, enthalpy, Y.data(), 1000);
    const double cp = gas.cp(T, Y.data());
    const double span = T > roomTemperature + leastSpan ? roomTemperature - T : leastSpan;
    VectorXd values = VectorXd::Zero(table::stateWidth + table::planesBeforeSpecies + Y.size());
    values[table::temperature] = T;
    values[table::pressureOverDensity] = gas.gasConstant(Y.data()) * T;
    theory.viscosityAndConductivity(1, pointersToEach(Y).data(), &T, &values[table::viscosity],
                                    &values[table::diffusivity]);
    values[table::diffusivity] /= cp;
    values[table::heatCapacity] = cp;
    values[table::heatCapacitySlope] =
        2 * (gas.enthalpy(T + span, Y.data()) - enthalpy - cp * span) / (span * span);
    for (Index k = 0; k < Y.size(); ++k) {
        values[table::progressRate] += header.weights[k] * line.rates()(k, point);
        values[table::heatRelease] -= gas.formationEnthalpy(k) * line.rates()(k, point);
    }
    values[table::stateWidth + table::productionOfNO] =
        line.states(Track::rowProductionOfNO, point);
    values[table::stateWidth + table::destructionOfNO] =
        line.states(Track::rowDestructionOfNO, point);
    values.tail(Y.size()) = Y;
    return values;
}

/// The heat that the hottest gas has released, for a unit of its Yc.
double heatOfProgress(const IdealGas& gas, const Family& family,
                      const std::vector<double>& weights) {
    double hottest = 0;
    double result = 0;
    for (const Track& track : family) {
        if (Index j = 0; track.T().maxCoeff(&j) > hottest && j > 0) {
            hottest = track.T()[j];
            const VectorXd change = track.Y().col(j) - track.Y().col(0);
            result = -gas.enthalpy(track.T()[0], change.data()) / track.progress(weights)[j];
        }
    }
    return result;
}

std::string streamNote(const Mechanism& mechanism, const char* name, const State& stream) {
    std::string note = name + (": " + reading::brief(stream.T)) + " K; by mole";
    const std::vector<double> X = IdealGas(mechanism).moleFractions(stream.Y);
    for (std::size_t k = 0; k < X.size(); ++k) {
        note += X[k] > 0 ? ' ' + mechanism.species[k].name + ' ' + reading::brief(X[k]) : "";
    }
    return note;
}

table::Header headerOf(const Mechanism& mechanism, const TableSpec& spec, const VectorXd& Z,
                       const Family& adiabatic) {
    const IdealGas gas(mechanism);
    const Streams& streams = spec.streams;
    const ProgressVariable progress = findProgressVariable(mechanism, spec, Z, adiabatic);
    table::Header header;
    header.key = spec.key(mechanism);
    header.notes = {std::string("manifold: ") + spec.manifoldName(),
                    streamNote(mechanism, "fuel", streams.fuel),
                    streamNote(mechanism, "oxidiser", streams.oxidiser),
                    "pressure: " + reading::brief(streams.oxidiser.p) + " Pa",
                    "stoichiometric Z: " + reading::brief(streams.stoichiometric(mechanism)),
                    "progress variable: " + progress.text(mechanism),
                    "largest error of T where it is not monotonic: " +
                        std::to_string(std::lround(progress.error)) + " K"};
    header.species = fieldNames(mechanism);
    header.weights = progress.weights;
    if (spec.points.variance > 1) {
        header.varying = spec.varying;
        header.varying.insert(header.varying.begin(), table::varyingT);
    }
    header.Z.assign(Z.begin(), Z.end());
    // The points crowd where flames spend most time: at small variance and loss, and burnt.
    header.segregation = axisOf(spec.points.variance, [](double s) { return std::pow(s, 2.5); });
    header.loss = axisOf(spec.points.loss, [](double s) { return largestLoss * std::pow(s, 1.5); });
    header.progress = axisOf(spec.points.progress, [](double s) { return s + 0.9 * s * (1 - s); });
    header.enthalpies = {streams.enthalpy(gas, 0), streams.enthalpy(gas, 1)};
    header.heatOfProgress = heatOfProgress(gas, adiabatic, progress.weights);
    return header;
}

std::vector<HeatLoss> lossesOf(const table::Header& header) {
    std::vector<HeatLoss> losses;
    for (auto share = header.loss.begin() + 1; share != header.loss.end(); ++share) {
        HeatLoss& loss = losses.emplace_back(HeatLoss{*share, header.weights});
        for (double& offset : loss.enthalpyOffsets) {
            offset *= *share * header.heatOfProgress;
        }
    }
    return losses;
}

} // namespace

Manifold::Manifold(const Mechanism& mechanism, const TableSpec& spec, const Workers& workers) {
    const FloatingPointScope scope;
    spec.check(mechanism);
    std::vector<Family> families = solveFamilies(mechanism, spec, {HeatLoss{}}, workers);
    if (std::none_of(families[0].begin(), families[0].end(), std::mem_fn(&Track::burns))) {
        throw InputError("this fuel and oxidiser carry no flame. Check their compositions and "
                         "temperatures, the pressure and the mechanism");
    }
    const VectorXd Z = mixtureFractionGrid(spec.streams.stoichiometric(mechanism), spec.points.Z);
    header = headerOf(mechanism, spec, Z, families[0]);
    for (Family& family : solveFamilies(mechanism, spec, lossesOf(header), workers)) {
        families.push_back(std::move(family));
    }

    const IdealGas gas(mechanism);
    const auto theory = unityLewisTransport(mechanism).theory;
    alignInSheets(spec, header, families);
    for (std::size_t l = 0; l < families.size(); ++l) {
        const MatrixXd blank(families[l][0].size(), Z.size());
        const std::size_t count = table::stateWidth + table::planesBeforeSpecies + gas.size();
        Level& level = levels.emplace_back(Level{blank, std::vector(count, blank)});
        for (Index i = 0; i < Z.size(); ++i) {
            level.Yc.col(i) = families[l][i].progress(header.weights);
            for (Index j = 0; j < blank.rows(); ++j) {
                const double lost = header.loss[l] * header.heatOfProgress * level.Yc(j, i);
                const VectorXd values = quantitiesOf(gas, *theory, header, families[l][i], j,
                                                     spec.streams.enthalpy(gas, Z[i]) - lost);
                for (Index q = 0; q < values.size(); ++q) {
                    level.quantities[q](j, i) = values[q];
                }
            }
        }
    }
}

} // namespace ignis
