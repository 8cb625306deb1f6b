// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/flamelets/SCurve.hpp"

#include "core/support/Error.hpp"
#include "core/support/FloatingPointScope.hpp"
#include "core/support/Text.hpp"

#include <algorithm>

namespace ignis {
namespace {

/// A full step along the curve changes ln χ, or the heat as a share of the flame sheet's, by this.
constexpr double fullStepOfLog = 0.35;
constexpr double fullStepOfHeat = 0.015;
constexpr double shortestArc = 1.0 / 256;
constexpr std::size_t mostFlamelets = 600;

/// The branches end at these shares of the extinction's χ.
constexpr double endOfBurning = 1e-4;
constexpr double endOfUnstable = 1e-2;

/// Below this share of the flame sheet's heat, a flamelet is as good as inert.
constexpr double inertHeat = 0.02;

FlameletEquations::Condition atLog(double logDissipation) {
    return {0, 1, logDissipation};
}

/// Marches in time until Newton's method finds the steady state, or the heat falls to `leastHeat`.
/// Unlike that method, time leads radicals that branch to the root at which they are positive.
bool settle(FlameletEquations& equations, Flamelet& flamelet,
            const FlameletEquations::Condition& condition, int mostSteps, double leastHeat = 0) {
    constexpr double firstStep = 1e-6; // in units of 1/χ
    constexpr double settledStep = 30;
    double timeStep = firstStep / flamelet.dissipation();
    for (int step = 0; step < mostSteps && equations.heat(flamelet) > leastHeat; ++step) {
        if (timeStep * flamelet.dissipation() > settledStep &&
            equations.solve(flamelet, condition)) {
            return true;
        }
        timeStep *= equations.solve(flamelet, condition, timeStep) ? 3 : 0.2;
    }
    return false;
}

/// From the flame sheet. A flame that goes out is tried at a lower χ. One that does not settle is
/// tried at a higher, which sweeps the sheet's stray radicals out of the cold gas.
std::optional<Flamelet> firstFlamelet(FlameletEquations& equations, const Flamelet& sheet) {
    constexpr double burningHeat = 0.3;
    constexpr int mostSteps = 300;
    constexpr int trials = 3;
    const double leastHeat = burningHeat * equations.heat(sheet);
    double dissipation = 1;
    bool alwaysOut = true;
    for (int trial = 0; trial < trials; ++trial) {
        Flamelet flamelet = sheet;
        flamelet.logDissipation = std::log(dissipation);
        if (settle(equations, flamelet, atLog(flamelet.logDissipation), mostSteps, leastHeat)) {
            return flamelet;
        }
        const bool out = equations.heat(flamelet) <= leastHeat;
        alwaysOut = alwaysOut && out;
        dissipation *= out ? 0.1 : 30;
    }
    if (!alwaysOut) {
        throw SolverError("No steady flamelet was found. Try another number of points in Z.");
    }
    return std::nullopt;
}

class Continuation {
public:
    Continuation(FlameletEquations& equations, double fullHeat)
        : equations_(equations), unitOfHeat_(fullStepOfHeat * fullHeat) {}

    /// Adds the next flamelet. A path of one goes on towards higher χ.
    bool extend(std::vector<Flamelet>& path, bool isStable) {
        constexpr double leastCosine = 0.9; // of the bend between two steps
        constexpr double settlingArc =
            0.2; // shorter steps that fail are marched, if that is stable
        constexpr int mostSteps = 60;
        for (; arc_ >= shortestArc; arc_ /= 2) {
            const Flamelet& last = path.back();
            Flamelet next = last;
            Eigen::Vector2d direction(0, 1);
            if (path.size() > 1) {
                const Flamelet& earlier = path[path.size() - 2];
                direction = placeOf(last) - placeOf(earlier);
                next.Y = (last.Y + arc_ / direction.norm() * (last.Y - earlier.Y)).cwiseMax(0);
                direction.normalize();
            }
            next.logDissipation += arc_ * direction[1] * fullStepOfLog;
            const FlameletEquations::Condition onArc{direction[0] / unitOfHeat_,
                                                     direction[1] / fullStepOfLog,
                                                     direction.dot(placeOf(last)) + arc_};
            if (!equations_.solve(next, onArc) &&
                !(isStable && arc_ < settlingArc && settle(equations_, next, onArc, mostSteps))) {
                continue;
            }
            const double cosine = direction.dot((placeOf(next) - placeOf(last)).normalized());
            if (path.size() == 1 || cosine > leastCosine || arc_ < 2 * shortestArc) {
                path.push_back(std::move(next));
                arc_ = std::min(1.5 * arc_, 1.0);
                return true;
            }
        }
        return false;
    }

private:
    Eigen::Vector2d placeOf(const Flamelet& flamelet) const {
        return {equations_.heat(flamelet) / unitOfHeat_, flamelet.logDissipation / fullStepOfLog};
    }

    FlameletEquations& equations_;
    double unitOfHeat_;
    double arc_ = 0.25;
};

/// From the first down to the lowest χ, or as far as they are found. χ itself is stepped: a rich
/// fuel's slow reactions may fold the curve here, and its arc would then lead back up.
std::vector<Flamelet> slowerFlamelets(FlameletEquations& equations, const Flamelet& first,
                                      double lowest) {
    constexpr int mostSteps = 100;
    std::vector<Flamelet> path{first};
    while (path.back().dissipation() > lowest) {
        Flamelet next = path.back();
        next.logDissipation -= fullStepOfLog;
        const auto condition = atLog(next.logDissipation);
        if (!equations.solve(next, condition) && !settle(equations, next, condition, mostSteps)) {
            break;
        }
        path.push_back(std::move(next));
    }
    return path;
}

/// The top of the parabola ln χ(heat) through three flamelets.
double turningDissipation(const FlameletEquations& equations, const Flamelet* three) {
    const double middle = three[1].logDissipation;
    const double left = equations.heat(three[0]) - equations.heat(three[1]);
    const double right = equations.heat(three[2]) - equations.heat(three[1]);
    const double leftSlope = (three[0].logDissipation - middle) / left;
    const double curvature =
        ((three[2].logDissipation - middle) / right - leftSlope) / (right - left);
    const double slope = leftSlope - curvature * left;
    return std::exp(left * right < 0 ? middle - slope * slope / (4 * curvature) : middle);
}

} // namespace

SCurve followSCurve(FlameletEquations& equations) {
    const FloatingPointScope scope;
    constexpr double leastHeating = 50; // K
    const Flamelet sheet = equations.flameSheet();
    const bool heats = (sheet.T - equations.inert().T).maxCoeff() > leastHeating;
    const std::optional<Flamelet> first = heats ? firstFlamelet(equations, sheet) : std::nullopt;
    if (!first) {
        return {};
    }

    const double fullHeat = equations.heat(sheet);
    SCurve curve;
    std::vector<Flamelet> onward{*first};
    const auto goesOn = [&] {
        return onward.size() < mostFlamelets &&
               equations.heat(onward.back()) > inertHeat * fullHeat &&
               onward.back().dissipation() > endOfUnstable * curve.extinction.value_or(0);
    };
    for (Continuation continuation(equations, fullHeat); goesOn();) {
        if (!continuation.extend(onward, !curve.extinction)) {
            if (curve.extinction) {
                break;
            }
            throw SolverError("The flamelets could not be followed beyond a dissipation rate of " +
                              reading::brief(onward.back().dissipation()) +
                              " 1/s. Try more points in Z.");
        }
        const std::size_t n = onward.size();
        if (!curve.extinction && n > 2 &&
            onward[n - 1].logDissipation < onward[n - 2].logDissipation) {
            curve.extinction = turningDissipation(equations, &onward[n - 3]);
            curve.burning = n - 1;
        }
    }

    constexpr double typicalExtinction = 1e3;
    const double lowest = endOfBurning * curve.extinction.value_or(typicalExtinction);
    const std::vector<Flamelet> backward = slowerFlamelets(equations, *first, lowest);
    curve.burning = (curve.extinction ? curve.burning : onward.size()) + backward.size() - 1;
    curve.flamelets.assign(backward.rbegin(), backward.rend() - 1);
    curve.flamelets.insert(curve.flamelets.end(), onward.begin(), onward.end());
    return curve;
}

Flamelet flameletAt(FlameletEquations& equations, const SCurve& curve, Branch branch,
                    double dissipation) {
    const FloatingPointScope scope;
    const double wanted = std::log(dissipation);
    const bool burns = branch == Branch::burning;
    if (!burns && !curve.extinction) {
        throw InputError("These streams have no extinction, and so no unstable branch.");
    }
    const std::size_t first = burns ? 0 : curve.burning - 1;
    const std::size_t end = burns ? curve.burning : curve.flamelets.size();
    double least = curve.flamelets[first].dissipation();
    for (std::size_t i = first; i + 1 < end; ++i) {
        const Flamelet& one = curve.flamelets[i];
        const Flamelet& other = curve.flamelets[i + 1];
        least = std::min(least, other.dissipation());
        const double share =
            (wanted - one.logDissipation) / (other.logDissipation - one.logDissipation);
        if (share >= 0 && share <= 1) {
            Flamelet result{wanted, one.Y + share * (other.Y - one.Y), one.T};
            if (!equations.solve(result, atLog(wanted))) {
                throw SolverError("No flamelet was found there. Try a slightly lower rate.");
            }
            return result;
        }
    }
    throw InputError("That branch has flamelets only for dissipation rates from " +
                     reading::brief(least) + " to " +
                     reading::brief(curve.flamelets[curve.burning - 1].dissipation()) + " 1/s.");
}

} // namespace ignis
