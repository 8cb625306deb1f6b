// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/premixed/Search.hpp"

#include "core/support/Error.hpp"

#include <cmath>
#include <limits>
#include <sstream>

namespace ignis::flame {
namespace {

/// The share of the temperature rise at which the flame is held.
constexpr double anchorProgress = 0.4;

/// The extent of the grid, in units of the burnt gas's λ/(cp m). Recombination is slow.
constexpr double upstreamLength = 12;
constexpr double downstreamLength = 2000;

constexpr double searchCoarseness = 1.5;
constexpr double steadyTolerance = 1e-5;
constexpr double stepTolerance = 3e-4;

/// The effort after which the search for one flame is given up.
constexpr int jacobianBudget = 600;
constexpr Eigen::Index mostNodes = 5000;

/// Where a reactant of a low order runs out, Newton's method moves that place by only about a node
/// for each Jacobian. Such schemes are small, and get this many times as many.
constexpr int lowOrderPatience = 5;

/// The mole fraction below which low orders are rounded off at first, and at the least.
constexpr double firstTrace = 1e-3;
constexpr double leastTrace = 1e-9;

} // namespace

Search::Search(Equations& equations, const FirstGuess& guess, const FlameSolver& settings)
    : equations_(equations), settings_(settings), newton_(equations),
      profile_(guess.profile(equations)), diffusivity_(equations.heatDiffusivity(guess.hottest)),
      freshDensity_(density(equations.fresh)), burntDensity_(density(guess.hottest)),
      heating_(guess.hottest.T - equations.fresh.T),
      patience_(equations.chemistry.lowOrders ? lowOrderPatience : 1) {
    equations.anchorTemperature = equations.fresh.T + anchorProgress * heating_;
    equations.boost = guess.boost;
}

std::optional<Flame> Search::run() {
    auto& lowOrders = equations_.chemistry.lowOrders;
    if (lowOrders) {
        lowOrders->trace = firstTrace;
    }
    equations_.simplified = true;
    regrid(searchCoarseness);
    converge(true);
    removeBoost();
    settleGrid();
    if (lowOrders) {
        sharpenOrders(*lowOrders);
    }
    equations_.simplified = false;
    if (equations_.canBeSimplified()) {
        converge(false);
        settleGrid();
    }
    removeBoost(); // the true rates and transport may have revived a flame that was too slow
    if (isTooSlow()) {
        return std::nullopt;
    }

    // The scheme is of second order, so a third of the change is left after each halving.
    double remainder = 0;
    do {
        if (2 * profile_.nodes() > mostNodes) {
            fail("the grid that the tolerance needs is too large");
        }
        const double coarse = speed();
        profile_ = halved(profile_);
        converge(false);
        remainder = (speed() - coarse) / 3;
    } while (std::abs(remainder) > settings_.tolerance * speed());
    if (speed() + remainder < settings_.slowest) {
        return std::nullopt;
    }
    return describe(remainder);
}

/// Finds the steady flame, through steps in time where Newton's method alone cannot. The grid
/// follows a profile that is still rough.
void Search::converge(bool rough) {
    constexpr double firstStep = 0.02; // in flame times, as is the next
    constexpr double stepBeforeRetry = 1;
    constexpr double stepGrowth = 4;
    constexpr double stepCut = 0.2;
    double dt = firstStep;
    for (bool tryNow = !rough;;) {
        if (tryNow && solveSteady()) {
            return;
        }
        const bool marched = march(dt);
        report("unsteady");
        rough = rough || !gridSuits(profile_);
        checkEffort();
        tryNow = marched && (!rough || dt >= stepBeforeRetry);
        dt *= marched ? stepGrowth : stepCut;
        if (rough && marched) {
            regrid(searchCoarseness);
        }
    }
}

/// Adapts the grid until that no longer matters.
void Search::settleGrid() {
    constexpr int maxRounds = 5;
    // The relative change in speed that counts as none. A sharp rate takes more rounds to resolve.
    const double settled = equations_.chemistry.lowOrders ? 0.006 : 0.03;
    for (int round = 0; round < maxRounds; ++round) {
        const double before = speed();
        regrid(1);
        converge(false);
        if (std::abs(speed() - before) < settled * before) {
            break;
        }
    }
}

/// Follows the steady flames to a boost of 1, or until one is too slow, for the true flame is
/// slower still. Steps in time would not do: a weak flame may pulsate, and seem to go out.
void Search::removeBoost() {
    // The logarithm of the speed is nearly linear in the "coldness", 1/T of the burnt gas as it
    // reacts. Until two flames give the slope, it is that of a usual activation temperature.
    constexpr double usualSlope = 12000; // K
    constexpr double leastSlope = 2000;
    // By how much a step aims to lower that logarithm.
    constexpr double longestFall = 0.8;
    constexpr double shortestFall = 0.02;
    const double freshT = equations_.fresh.T;
    const auto coldness = [&](double boost) { return 1 / (freshT + boost * heating_); };
    double slope = usualSlope;
    double fall = longestFall;
    while (equations_.boost > 1 && !isTooSlow()) {
        const Profile before = profile_;
        const double boostBefore = equations_.boost;
        const double aim = coldness(boostBefore) + fall / slope;
        equations_.boost = std::max((1 / aim - freshT) / heating_, 1.0);
        const double step = coldness(equations_.boost) - coldness(boostBefore);
        // A slower flame has much the same shape, on a longer scale.
        const double slowing = std::exp(slope * step);
        profile_.x *= slowing;
        profile_.values.row(profile_.rowFlux()) /= slowing;
        if (!solveSteady()) {
            if (fall > shortestFall) {
                profile_ = before;
                equations_.boost = boostBefore;
                fall = std::min(fall, slope * step) / 2;
                continue;
            }
            converge(false);
        }
        checkEffort();
        slope = std::max(std::log(before.massFlux() / profile_.massFlux()) / step, leastSlope);
        fall = std::min(2 * fall, longestFall);
        if (equations_.boost > 1) {
            settleGrid();
        }
    }
}

/// Lowers the trace until neither the speed nor the burnt gas depends on it. The grid keeps up with
/// the sharper rates.
void Search::sharpenOrders(LowOrderReactions& lowOrders) {
    constexpr double traceCut = 0.3;
    // Above this the changes do not yet fall steadily, and a small one may be chance.
    constexpr double largestTrace = 1e-4;
    // The changes that are still to come add up to about the last one.
    const double negligible = settings_.tolerance / 2;
    const auto heating = [&] {
        return profile_.values(profile_.rowT(), profile_.nodes() - 1) - equations_.fresh.T;
    };
    for (;;) {
        const double speedBefore = speed();
        const double heatingBefore = heating();
        lowOrders.trace *= traceCut;
        converge(false);
        const bool speedSettled = std::abs(speed() / speedBefore - 1) < negligible;
        const bool heatingSettled = std::abs(heating() / heatingBefore - 1) < negligible;
        const bool last = lowOrders.trace < leastTrace;
        if (last && !speedSettled) {
            fail("the speed depends on the last traces of a species, as it does if a reactant "
                 "that runs out has an order near -1 or below");
        }
        settleGrid();
        if (last || (lowOrders.trace < largestTrace && speedSettled && heatingSettled)) {
            return;
        }
    }
}

/// Changes the profile only if it finds a steady flame.
bool Search::solveSteady() {
    constexpr int steadyJacobians = 6;
    equations_.makeSteady();
    newton_.forgetJacobian();
    Profile steady = profile_;
    if (!newton_.solve(steady, steadyTolerance, patience_ * steadyJacobians) ||
        !gridSuits(steady)) {
        return false;
    }
    profile_ = std::move(steady);
    report("steady");
    return true;
}

/// Takes a few steps of dt flame times.
bool Search::march(double dt) {
    constexpr int steps = 4;
    constexpr int stepJacobians = 3;
    // Steps this long are meant to reach the steady flame. With the looser tolerance they could
    // pass without moving, just short of it.
    constexpr double longStep = 20;
    const double tolerance = dt < longStep ? stepTolerance : steadyTolerance;
    const double seconds = dt * flameTime();
    newton_.forgetJacobian();
    const double massFlux = profile_.massFlux();
    for (int i = 0; i < steps; ++i) {
        equations_.startStep(profile_, seconds, massFlux);
        if (!newton_.solve(profile_, tolerance, patience_ * stepJacobians)) {
            return false;
        }
    }
    return true;
}

void Search::regrid(double coarseness) {
    const double unit = diffusivity_ / profile_.massFlux();
    centre(profile_, equations_.anchorTemperature);
    profile_ =
        adapted(profile_, sharpRates(), upstreamLength * unit, downstreamLength * unit, coarseness);
}

/// A slower flame is thicker. On a grid that is too short for it the equations have a false root: a
/// warm, stirred gas with hardly any flow, which would pass for a mixture that does not burn.
bool Search::gridSuits(const Profile& profile) const {
    constexpr double leastShare = 0.25;
    return -profile.x[0] > leastShare * upstreamLength * diffusivity_ / profile.massFlux();
}

/// The forward rates of low order at each node, relative to their peaks. They can end far more
/// abruptly than the unknowns show.
Eigen::MatrixXd Search::sharpRates() {
    auto& lowOrders = equations_.chemistry.lowOrders;
    Eigen::MatrixXd rates(0, profile_.nodes());
    if (!lowOrders) {
        return rates;
    }
    for (Eigen::Index i = 0; i < profile_.nodes(); ++i) {
        const double* Y = &profile_.values(0, i);
        const Eigen::MatrixX2d both = lowOrders->progress(
            equations_.reactingTemperature(Y[profile_.rowT()]), equations_.fresh.p, Y);
        rates.resize(both.rows(), profile_.nodes());
        rates.col(i) = both.col(0).cwiseAbs();
    }
    const Eigen::ArrayXd peaks = rates.rowwise().maxCoeff();
    return rates.array().colwise() / (peaks + std::numeric_limits<double>::min());
}

/// Whether the steady flame is too slow to count, whatever the error of a grid that has settled.
bool Search::isTooSlow() const {
    constexpr double safeShare = 0.8; // such a grid errs by a few percent
    return speed() < safeShare * settings_.slowest;
}

Flame Search::describe(double remainder) const {
    const Eigen::VectorXd T = profile_.values.row(profile_.rowT());
    const Eigen::Index last = profile_.nodes() - 1;
    const double steepest = (T.tail(last) - T.head(last))
                                .cwiseQuotient(profile_.x.tail(last) - profile_.x.head(last))
                                .maxCoeff();
    Flame flame;
    flame.burns = true;
    flame.speed = speed() + remainder;
    flame.speedError = std::abs(remainder) / flame.speed;
    flame.burntTemperature = T[last];
    flame.thickness = (T[last] - equations_.fresh.T) / steepest;
    flame.x.assign(profile_.x.begin(), profile_.x.end());
    for (Eigen::Index i = 0; i <= last; ++i) {
        const Eigen::VectorXd Y = profile_.values.col(i).head(profile_.species()).cwiseMax(0);
        flame.states.push_back({T[i], equations_.fresh.p, {Y.begin(), Y.end()}});
    }
    return flame;
}

double Search::density(const State& state) const {
    return equations_.gas().density(state.T, state.p, state.Y.data());
}

double Search::flameTime() const {
    return burntDensity_ * diffusivity_ / std::pow(profile_.massFlux(), 2);
}

void Search::report(const char* stage) const {
    if (settings_.progress) {
        std::ostringstream text;
        text << stage << " on " << profile_.nodes() << " nodes: " << speed() << " m/s after "
             << newton_.jacobians << " Jacobians";
        if (equations_.boost > 1) {
            text << ", with a boost of " << equations_.boost;
        }
        settings_.progress(text.str());
    }
}

void Search::checkEffort() const {
    if (newton_.jacobians > patience_ * jacobianBudget) {
        fail("Newton's method does not converge");
    }
}

void Search::fail(const char* cause) const {
    std::ostringstream text;
    text << "No flame was found: " << cause << ". The last speed was " << speed() << " m/s on "
         << profile_.nodes() << " nodes. Check that the mechanism is meant for this mixture, "
         << "and that the fresh gas does not ignite by itself.";
    throw SolverError(text.str());
}

} // namespace ignis::flame
