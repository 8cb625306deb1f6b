// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/FlameletTable.hpp"

#include "core/flames/tables/Tracks.hpp"
#include "core/support/Error.hpp"

#include <cmath>
#include <cstring>

namespace ignis {
namespace {

/// A smaller Yc, variance or rate counts as none, lest a quotient overflow.
constexpr double negligibleValue = 1e-30;

/// Excess heat cools no gas below this, K.
constexpr double coldestGas = 100;

/// The mean of 1/r over an interval in which r goes linearly from 1 to `ratio`.
double meanSlowness(double ratio) {
    return std::abs(ratio - 1) < 1e-8 ? 1 : std::log(ratio) / (ratio - 1);
}

/// The mean of exp(x s) for s from 0 to 1.
double meanGrowth(double x) {
    constexpr double largest = 200;
    return std::abs(x) < 1e-4 ? 1 + x / 2 + x * x / 6 : std::expm1(std::min(x, largest)) / x;
}

} // namespace

FlameletTable::FlameletTable(const std::string& path, bool checksSum) try
    : file_(path), unread_(file_.bytes()), header_(table::Header::parse(unread_)), Z_(header_.Z),
      segregation_(header_.segregation), loss_(header_.loss), progress_(header_.progress) {
    std::uint64_t stored = 0;
    if (unread_.size() != sizeof(float) * header_.values() + sizeof stored ||
        bytes() % sizeof(float) != 0) {
        throw InputError("is damaged: it has the wrong length");
    }
    if (checksSum) {
        table::Checksum sum;
        sum.add(file_.bytes().data(), bytes() - sizeof stored);
        std::memcpy(&stored, file_.bytes().data() + bytes() - sizeof stored, sizeof stored);
        if (sum.value() != stored) {
            throw InputError("is damaged: its checksum is wrong");
        }
    }
    data_ = reinterpret_cast<const float*>(unread_.data());
    ranges_ = data_ + header_.values() - header_.lines();
} catch (const InputError& problem) {
    throw InputError(path + ' ' + problem.what());
}

FlameletTable::Place FlameletTable::locate(const Scalars& scalars) const {
    Place place;
    const auto Z = Z_.find(scalars.Z);
    const double largestVariance = scalars.Z * (1 - scalars.Z);
    const bool varies = scalars.variance > negligibleValue && largestVariance > negligibleValue;
    const auto segregation = segregation_.find(varies ? scalars.variance / largestVariance : 0);
    const double heat = header_.heatOfProgress * scalars.Yc;
    const double lost = scalars.Yc > negligibleValue && scalars.lostHeat > 0
                            ? std::min(scalars.lostHeat / heat, loss_.last())
                            : 0;
    place.loss = loss_.find(lost);

    // Lines of no weight are left out. Those of the upper loss come last.
    const std::size_t linesOfZ = segregation_.size() * loss_.size();
    const std::size_t along = progress_.size();
    int count = 0;
    double range = 0;
    const auto addPair = [&](std::size_t line, double weight) {
        const double upper = weight * Z.share;
        place.firstNodes[count] = line * along;
        place.weights[count++] = weight - upper;
        place.firstNodes[count] = (line + linesOfZ) * along;
        place.weights[count++] = upper;
        range += (weight - upper) * ranges_[line] + upper * ranges_[line + linesOfZ];
    };
    const auto addLoss = [&](std::size_t line, double weight) {
        addPair(line, weight * (1 - segregation.share));
        if (segregation.share > 0) {
            addPair(line + loss_.size(), weight * segregation.share);
        }
    };
    const std::size_t first =
        Z.index * linesOfZ + segregation.index * loss_.size() + place.loss.index;
    addLoss(first, 1 - place.loss.share);
    if (place.loss.share > 0) {
        addLoss(first + 1, place.loss.share);
    }
    place.lines = count;
    place.range = range;
    place.progress =
        place.range > negligibleValue ? std::clamp(scalars.Yc / place.range, 0.0, 1.0) : 0;
    place.along = progress_.find(place.progress);
    place.excessHeat =
        lost * header_.heatOfProgress * place.progress * place.range - scalars.lostHeat;
    return place;
}

FlameletTable::Gas FlameletTable::gasAt(const Place& place) const {
    using Values = Eigen::Array<double, table::stateWidth, 1>;
    using Stored = Eigen::Array<float, table::stateWidth, 1>;
    Values lower = Values::Zero();
    Values upper = Values::Zero();
    for (int i = 0; i < place.lines; ++i) {
        const float* const node =
            data_ + (place.firstNodes[i] + place.along.index) * table::stateWidth;
        lower += place.weights[i] * Stored::Map(node).cast<double>();
        upper += place.weights[i] * Stored::Map(node + table::stateWidth).cast<double>();
    }
    const Values at = lower + place.along.share * (upper - lower);
    Gas gas{at[table::temperature],
            at[table::pressureOverDensity],
            at[table::viscosity],
            at[table::diffusivity],
            at[table::heatCapacity],
            at[table::heatRelease],
            0,
            1};
    if (place.excessHeat == 0) {
        return gas;
    }

    const double tabulatedT = gas.T;
    const double tabulatedCp = gas.cp;
    const double squared = gas.cp * gas.cp;
    gas.cp = std::sqrt(
        std::max(squared + 2 * at[table::heatCapacitySlope] * place.excessHeat, squared / 4));
    gas.T = std::max(tabulatedT + 2 * place.excessHeat / (tabulatedCp + gas.cp), coldestGas);
    gas.excessT = gas.T - tabulatedT;
    const double ratio = gas.T / tabulatedT;
    // Like that of air, transport goes as T^0.7. Most excesses are too small to need the power.
    constexpr double exponent = 0.7;
    constexpr double slight = 1e-3;
    const double change = ratio - 1;
    const double transport = std::abs(change) < slight
                                 ? 1 + exponent * change * (1 + (exponent - 1) / 2 * change)
                                 : std::pow(ratio, exponent);
    gas.pressureOverDensity *= ratio;
    gas.viscosity *= transport;
    gas.diffusivity *= transport;
    if (gas.heatRelease != 0) {
        gas.fading = fadingOfRates(gas.T, tabulatedT);
        gas.heatRelease *= gas.fading;
    }
    return gas;
}

/// Newton's method with cp as the slope, and the secant where the composition changes too.
double FlameletTable::lostHeatAt(Scalars scalars, double T) const {
    constexpr int maxIterations = 50;
    constexpr double tolerance = 1e-13;
    double step = 0;
    double previousT = 0;
    for (int i = 0; i < maxIterations; ++i) {
        const Gas gas = gasAt(locate(scalars));
        if (std::abs(gas.T - T) <= tolerance * T) {
            break;
        }
        const double capacity = i > 0 && gas.T != previousT
                                    ? std::clamp(step / (previousT - gas.T), gas.cp / 2, 4 * gas.cp)
                                    : gas.cp;
        previousT = gas.T;
        step = capacity * (gas.T - T);
        scalars.lostHeat += step;
    }
    return scalars.lostHeat;
}

/// The range depends a little on the share of the heat that is lost, and so on Yc itself.
double FlameletTable::progressVariableAt(Scalars scalars, double progress) const {
    constexpr int passes = 8;
    scalars.Yc = 0;
    for (int i = 0; i < (scalars.lostHeat > 0 ? passes : 1); ++i) {
        scalars.Yc = progress * locate(scalars).range;
    }
    return scalars.Yc;
}

double FlameletTable::rateAtNode(const Place& place, std::size_t point) const {
    double sum = 0;
    for (int i = 0; i < place.lines; ++i) {
        sum += place.weights[i] *
               data_[(place.firstNodes[i] + point) * table::stateWidth + table::progressRate];
    }
    return sum;
}

/// Within an interval the rate is linear in Yc, which so changes exponentially.
double FlameletTable::advance(const Place& place, double Yc, double factor, double forcing,
                              double dt) const {
    const double drifted = Yc + forcing * dt;
    const bool above = Yc > place.range;
    if (place.range <= negligibleValue ||
        (above ? drifted >= place.range : Yc < 0 && drifted <= 0)) {
        return drifted;
    }
    if (above || Yc < 0) {
        const double end = above ? place.range : 0;
        dt = (drifted - end) / forcing;
        Yc = end;
    }

    const auto rateAt = [&](std::size_t point) {
        return factor * rateAtNode(place, point) + forcing;
    };
    const std::size_t below = place.along.index;
    const double lowerRate = rateAt(below);
    const double upperRate = rateAt(below + 1);
    double rate = lowerRate + place.along.share * (upperRate - lowerRate);
    const bool rises = rate > 0;
    double nextRate = rises ? upperRate : lowerRate;
    for (std::size_t next = rises ? below + 1 : below; rate != 0;) {
        const double distance = progress_[next] * place.range - Yc;
        const double fastest = std::max(std::abs(rate), std::abs(nextRate));
        const bool mayArrive = nextRate * rate > 0 && fastest * dt >= std::abs(distance);
        const double duration =
            mayArrive ? distance / rate * meanSlowness(nextRate / rate) : HUGE_VAL;
        if (duration > dt) {
            return distance == 0 ? Yc
                                 : Yc + rate * dt * meanGrowth((nextRate - rate) / distance * dt);
        }
        dt -= duration;
        Yc += distance;
        if (next == (rises ? progress_.size() - 1 : 0)) {
            return Yc + dt * (rises ? std::max(forcing, 0.0) : std::min(forcing, 0.0));
        }
        rate = nextRate;
        next = rises ? next + 1 : next - 1;
        nextRate = rateAt(next);
    }
    return Yc;
}

double FlameletTable::valueAt(const Place& place, const Quantity& quantity) const {
    double sum = 0;
    for (int i = 0; i < place.lines; ++i) {
        const float* const node =
            quantity.values + (place.firstNodes[i] + place.along.index) * quantity.stride;
        sum += place.weights[i] *
               ((1 - place.along.share) * node[0] + place.along.share * node[quantity.stride]);
    }
    return sum;
}

double FlameletTable::steepValueAt(const Place& place, const Quantity& quantity) const {
    const double mean = valueAt(place, quantity);
    const double share = place.loss.share;
    if (share == 0 || share >= 1) {
        return mean;
    }
    Place ofLowerLoss = place;
    ofLowerLoss.lines /= 2;
    const double lowerPart = valueAt(ofLowerLoss, quantity);
    const double lower = lowerPart / (1 - share);
    const double upper = (mean - lowerPart) / share;
    return lower > negligibleValue && upper > negligibleValue
               ? lower * std::pow(upper / lower, share)
               : mean;
}

} // namespace ignis
