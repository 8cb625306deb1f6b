// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/reactors/flame/Flame.hpp"

#include "core/reactors/flame/FirstGuess.hpp"
#include "core/reactors/flame/Newton.hpp"
#include "core/support/Error.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <cmath>
#include <numeric>
#include <sstream>

namespace ignis {
namespace flame {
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

/// The search for one flame.
class Search {
public:
    Search(Equations& equations, const FirstGuess& guess, const FlameSolver& settings)
        : equations_(equations), settings_(settings), newton_(equations),
          profile_(guess.profile(equations)), diffusivity_(equations.heatDiffusivity(guess.burnt)),
          freshDensity_(density(equations.fresh)), burntDensity_(density(guess.burnt)) {}

    void run(Flame& flame) {
        equations_.simplified = true;
        regrid(searchCoarseness);
        if (!converge(true) || !settleGrid()) {
            return;
        }
        equations_.simplified = false;
        if (equations_.canBeSimplified() && !(converge(false) && settleGrid())) {
            return;
        }
        // The scheme is of second order, so a third of the change is left after each halving.
        double remainder = 0;
        do {
            if (2 * profile_.nodes() > mostNodes) {
                fail("the grid that the tolerance needs is too large");
            }
            const double coarse = speed();
            profile_ = halved(profile_);
            if (!converge(false)) {
                return;
            }
            remainder = (speed() - coarse) / 3;
        } while (std::abs(remainder) > settings_.tolerance * speed());
        if (speed() + remainder >= Flame::slowest) {
            flame.speed = speed() + remainder;
            flame.speedError = std::abs(remainder) / flame.speed;
            describe(flame);
        }
    }

private:
    double density(const State& s) const { return equations_.gas().density(s.T, s.p, s.Y.data()); }
    double speed() const { return profile_.massFlux() / freshDensity_; }
    double flameTime() const {
        return burntDensity_ * diffusivity_ / std::pow(profile_.massFlux(), 2);
    }

    void report(const char* stage) const {
        if (settings_.progress) {
            std::ostringstream text;
            text << stage << " on " << profile_.nodes() << " nodes: " << speed() << " m/s after "
                 << newton_.jacobians << " Jacobians";
            settings_.progress(text.str());
        }
    }

    [[noreturn]] void fail(const char* cause) const {
        std::ostringstream text;
        text << "No flame was found: " << cause << ". The last speed was " << speed() << " m/s on "
             << profile_.nodes() << " nodes. Check that the mechanism is meant for this mixture, "
             << "and that the fresh gas does not ignite by itself.";
        throw SolverError(text.str());
    }

    void regrid(double coarseness) {
        const double unit = diffusivity_ / profile_.massFlux();
        centre(profile_, equations_.anchorTemperature);
        profile_ = adapted(profile_, upstreamLength * unit, downstreamLength * unit, coarseness);
    }

    /// Adapts the grid until that no longer matters.
    bool settleGrid() {
        constexpr int maxRounds = 5;
        constexpr double settled = 0.03;
        for (int round = 0; round < maxRounds; ++round) {
            const double before = speed();
            regrid(1);
            if (!converge(false)) {
                return false;
            }
            if (std::abs(speed() - before) < settled * before) {
                break;
            }
        }
        return true;
    }

    /// Finds the steady flame, through steps in time where Newton's method alone cannot. The grid
    /// follows a profile that is still rough. Returns false if the flame dies.
    bool converge(bool rough) {
        constexpr int steadyJacobians = 6;
        constexpr double firstStep = 0.02; // in flame times, as is the next
        constexpr double stepBeforeRetry = 1;
        constexpr double stepGrowth = 4;
        constexpr double stepCut = 0.2;
        double dt = firstStep;
        for (bool tryNow = !rough;;) {
            equations_.makeSteady();
            newton_.forgetJacobian();
            if (tryNow && newton_.solve(profile_, steadyTolerance, steadyJacobians)) {
                report("steady");
                return speed() > Flame::slowest / 2;
            }
            const bool marched = march(dt * flameTime());
            report("unsteady");
            if (speed() < Flame::slowest / 2) {
                return false;
            }
            if (newton_.jacobians > jacobianBudget) {
                fail("Newton's method does not converge");
            }
            tryNow = marched && (!rough || dt >= stepBeforeRetry);
            dt *= marched ? stepGrowth : stepCut;
            if (rough && marched) {
                regrid(searchCoarseness);
            }
        }
    }

    bool march(double dt) {
        constexpr int steps = 4;
        constexpr int stepJacobians = 3;
        newton_.forgetJacobian();
        const double massFlux = profile_.massFlux();
        for (int i = 0; i < steps; ++i) {
            equations_.startStep(profile_, dt, massFlux);
            if (!newton_.solve(profile_, stepTolerance, stepJacobians)) {
                return false;
            }
        }
        return true;
    }

    void describe(Flame& flame) const {
        const Eigen::VectorXd T = profile_.values.row(profile_.rowT());
        const Eigen::Index last = profile_.nodes() - 1;
        const double steepest = (T.tail(last) - T.head(last))
                                    .cwiseQuotient(profile_.x.tail(last) - profile_.x.head(last))
                                    .maxCoeff();
        flame.burns = true;
        flame.burntTemperature = T[last];
        flame.thickness = (T[last] - equations_.fresh.T) / steepest;
        flame.x.assign(profile_.x.begin(), profile_.x.end());
        for (Eigen::Index i = 0; i <= last; ++i) {
            const Eigen::VectorXd Y = profile_.values.col(i).head(profile_.species()).cwiseMax(0);
            flame.states.push_back({T[i], equations_.fresh.p, {Y.begin(), Y.end()}});
        }
    }

    Equations& equations_;
    const FlameSolver& settings_;
    Newton newton_;
    Profile profile_;
    double diffusivity_;
    double freshDensity_;
    double burntDensity_;
};

} // namespace
} // namespace flame

struct FlameSolver::Implementation {
    Implementation(const Mechanism& mechanism, const FlameTransport& transport)
        : equations(mechanism, transport),
          integrator(makeIntegrator("rosenbrock", mechanism, defaultSettings("rosenbrock"))) {}

    flame::Equations equations;
    std::unique_ptr<Integrator> integrator;
};

FlameSolver::FlameSolver(const Mechanism& mechanism, const FlameTransport& transport)
    : implementation_(std::make_unique<Implementation>(mechanism, transport)) {}
FlameSolver::FlameSolver(FlameSolver&&) noexcept = default;
FlameSolver& FlameSolver::operator=(FlameSolver&&) noexcept = default;
FlameSolver::~FlameSolver() = default;

Flame FlameSolver::solve(const State& fresh) {
    const FloatingPointScope scope;
    flame::Equations& equations = implementation_->equations;
    equations.fresh = fresh;
    const double total = std::accumulate(fresh.Y.begin(), fresh.Y.end(), 0.0);
    if (!(total > 0 && fresh.T > 0 && fresh.p > 0 && equations.heatDiffusivity(fresh) > 0)) {
        throw InputError("A flame needs a fresh gas with a positive temperature, pressure, "
                         "conductivity and sum of mass fractions.");
    }
    for (double& Y : equations.fresh.Y) {
        Y /= total;
    }

    const flame::FirstGuess guess(equations, *implementation_->integrator);
    Flame result;
    result.burntTemperature = guess.burnt.T;
    if (guess.massFlux > 0) {
        equations.anchorTemperature = fresh.T + flame::anchorProgress * (guess.burnt.T - fresh.T);
        flame::Search(equations, guess, *this).run(result);
    }
    return result;
}

} // namespace ignis
