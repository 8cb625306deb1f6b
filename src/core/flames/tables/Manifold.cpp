// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/Manifold.hpp"

#include "core/flames/tables/ProgressVariable.hpp"
#include "core/mechanism/FieldNames.hpp"
#include "core/support/Error.hpp"
#include "core/support/FloatingPointScope.hpp"
#include "core/support/Text.hpp"

#include <algorithm>
#include <utility>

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

/// The gas of one Z and one loss, with a column for each point of progress, and the rows of a Track.
struct ProgressLine {
    Track gas;
    double range = 0;
};

/// Puts the tracks of one family after the other on the grid.
class FamilyResampler {
public:
    FamilyResampler(const Mechanism& mechanism, const Streams& streams, const table::Header& header)
        : gas_(mechanism), streams_(streams), header_(header),
          weights_(VectorXd::Map(header.weights.data(), header.weights.size())),
          lines_(header.Z.size()), burns_(header.Z.size()) {}

    /// A Z that no longer burns keeps the composition of the family before, and has no rates. One
    /// that never did is mixed from the nearest that do, or from the streams.
    const std::vector<ProgressLine>& next(const Family& family) {
        const std::size_t last = lines_.size() - 1;
        for (std::size_t i = 0; i <= last; ++i) {
            const RisingTrack rising(family[i], streams_.mixed(header_.Z[i]), weights_);
            if (rising.range() > 0) {
                lines_[i] = resampled(family[i], rising, header_.Z[i]);
                burns_[i] = true;
            } else {
                lines_[i] = inert(burns_[i] ? lines_[i] : unburnt(header_.Z[i]));
            }
        }
        for (std::size_t lower = 0, upper = 1; upper <= last; ++upper) {
            if (burns_[upper] || upper == last) {
                mixBetween(std::exchange(lower, upper), upper);
            }
        }
        return lines_;
    }

private:
    Track emptyLine() const {
        return {MatrixXd::Zero(Track::rowsFor(gas_.size()), header_.progress.size())};
    }

    auto compositionOf(Track& track) const {
        return track.states.middleRows(Track::firstSpecies, gas_.size());
    }

    ProgressLine unburnt(double Z) const {
        ProgressLine line{emptyLine()};
        compositionOf(line.gas).colwise() = streams_.mixed(Z);
        return line;
    }

    ProgressLine inert(const ProgressLine& line) const {
        ProgressLine result{emptyLine(), line.range};
        compositionOf(result.gas) = line.gas.Y();
        return result;
    }

    void mixBetween(std::size_t lower, std::size_t upper) {
        const std::vector<double>& Z = header_.Z;
        for (std::size_t i = lower + 1; i < upper; ++i) {
            const double share = (Z[i] - Z[lower]) / (Z[upper] - Z[lower]);
            compositionOf(lines_[i].gas) =
                (1 - share) * lines_[lower].gas.Y() + share * lines_[upper].gas.Y();
            lines_[i].range = (1 - share) * lines_[lower].range + share * lines_[upper].range;
        }
    }

    ProgressLine resampled(const Track& track, const RisingTrack& rising, double Z) const {
        const double freshT = streams_.fresh(gas_, Z).T;
        ProgressLine line{emptyLine(), rising.range()};
        for (Index j = 0; j < line.gas.size(); ++j) {
            const auto [from, to, share] = rising.bracket(header_.progress[j] * line.range);
            auto state = line.gas.states.col(j);
            state = share * track.states.col(to);
            if (from != RisingTrack::Bracket::unburnt) {
                state += (1 - share) * track.states.col(from);
                continue;
            }
            // Rates in proportion to Yc would let any trace of products ignite a cold mixture.
            state *= fadingOfRates(freshT + share * (track.T()[to] - freshT), track.T()[to]);
            compositionOf(line.gas).col(j) =
                (1 - share) * streams_.mixed(Z) + share * track.Y().col(to);
        }
        return line;
    }

    IdealGas gas_;
    const Streams& streams_;
    const table::Header& header_;
    VectorXd weights_;
    std::vector<ProgressLine> lines_;
    std::vector<bool> burns_;
};

/// The quantities of a node, in the order of Manifold::quantities.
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
    values[table::stateWidth + table::productionOfNO] = line.states(Track::rowProductionOfNO, point);
    values[table::stateWidth + table::destructionOfNO] =
        line.states(Track::rowDestructionOfNO, point);
    values.tail(Y.size()) = Y;
    return values;
}

/// The heat that the hottest gas has released, for a unit of its Yc.
double heatOfProgress(const IdealGas& gas, const Streams& streams, const VectorXd& Z,
                      const Family& family, const VectorXd& weights) {
    double hottest = 0;
    double result = 0;
    for (Index i = 0; i < Z.size(); ++i) {
        if (Index j = 0; family[i].size() > 0 && family[i].T().maxCoeff(&j) > hottest) {
            hottest = family[i].T()[j];
            const VectorXd change = family[i].Y().col(j) - streams.mixed(Z[i]);
            result = -gas.enthalpy(streams.fresh(gas, Z[i]).T, change.data()) / weights.dot(change);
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
    header.weights.assign(progress.weights.begin(), progress.weights.end());
    header.Z.assign(Z.begin(), Z.end());
    // The points crowd where flames spend most time: at small variance and loss, and burnt.
    header.segregation = axisOf(spec.points.variance, [](double s) { return std::pow(s, 2.5); });
    header.loss = axisOf(spec.points.loss, [](double s) { return largestLoss * std::pow(s, 1.5); });
    header.progress = axisOf(spec.points.progress, [](double s) { return s + 0.9 * s * (1 - s); });
    header.enthalpies = {streams.enthalpy(gas, 0), streams.enthalpy(gas, 1)};
    header.heatOfProgress = heatOfProgress(gas, streams, Z, adiabatic, progress.weights);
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
    if (std::all_of(families[0].begin(), families[0].end(),
                    [](const Track& track) { return track.size() == 0; })) {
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
    const Index along = header.progress.size();
    quantities.assign(table::stateWidth + table::planesBeforeSpecies + gas.size(),
                      MatrixXd(families.size() * along, Z.size()));
    ranges.resize(families.size(), Z.size());
    FamilyResampler resampler(mechanism, spec.streams, header);
    for (Index level = 0; level < ranges.rows(); ++level) {
        const std::vector<ProgressLine>& lines = resampler.next(families[level]);
        for (Index i = 0; i < Z.size(); ++i) {
            ranges(level, i) = lines[i].range;
            const double lossWhenBurnt = header.loss[level] * header.heatOfProgress * lines[i].range;
            for (Index j = 0; j < along; ++j) {
                const VectorXd values = quantitiesOf(
                    gas, *theory, header, lines[i].gas, j,
                    spec.streams.enthalpy(gas, Z[i]) - header.progress[j] * lossWhenBurnt);
                for (Index q = 0; q < values.size(); ++q) {
                    quantities[q](level * along + j, i) = values[q];
                }
            }
        }
    }
}

} // namespace ignis
