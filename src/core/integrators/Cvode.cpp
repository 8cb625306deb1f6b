// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/Cvode.hpp"

#include "core/integrators/Reactor.hpp"
#include "core/integrators/Sundials.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ignis {

namespace {

using sundials::own;
using sundials::Owned;
using sundials::require;

class Cvode final : public Integrator {
public:
    Cvode(std::shared_ptr<const ReactorTable> table, const IntegratorSettings& settings)
        : table_(std::move(table)), settings_(settings),
          reactor_(Reactor::create(*table_, settings.absTol)), context_(sundials::newContext()),
          y_(sundials::newVector(table_->size(), context_.get())),
          tolerances_(sundials::newVector(table_->size(), context_.get())),
          matrix_(own<SUNMatrix>(SUNMatNewEmpty(context_.get()), SUNMatFreeEmpty)),
          solver_(own<SUNLinearSolver>(SUNLinSolNewEmpty(context_.get()), SUNLinSolFreeEmpty)),
          memory_(sundials::newCvode(context_.get())) {
        // The reactor holds the matrix, so CVODE gets empty shells that call it.
        matrix_->ops->getid = [](SUNMatrix) { return SUNMATRIX_CUSTOM; };
        solver_->content = this;
        solver_->ops->gettype = [](SUNLinearSolver) { return SUNLINEARSOLVER_DIRECT; };
        solver_->ops->solve = solveLinear;

        N_VConst(1, y_.get());
        void* const memory = memory_.get();
        require(CVodeInit(memory, rates, 0, y_.get()));
        require(CVodeSetUserData(memory, this));
        require(CVodeSetMaxNumSteps(memory, static_cast<long>(settings.maxSteps)));
        require(CVodeSetMaxErrTestFails(memory, maxFailuresInStep));
        require(CVodeSetMaxConvFails(memory, maxFailuresInStep));
        require(CVodeSetLinearSolver(memory, solver_.get(), matrix_.get()));
        require(CVodeSetLinSysFn(memory, setUpLinear));
    }

    void integrate(ProblemSet& problems) override {
        for (std::size_t i = 0; i < problems.size(); ++i) {
            problems.load(i, problem_);
            advance();
            problems.store(i, outcome_);
        }
    }

    std::string description() const override { return "cvode, " + describe(settings_); }

private:
    /// CVODE's own limits of 7 and 10 give up on a first step that is far too long.
    static constexpr int maxFailuresInStep = 30;
    /// CVODE keeps a matrix for many steps. Where a scarce radical drives a very fast reaction, an
    /// outdated one makes Newton's method seem to converge while the solution drifts away. The
    /// drift shows as a mass fraction this many absolute tolerances below what the source can
    /// explain.
    static constexpr double undershoot = 100;
    /// The first attempt ends after this many such states.
    static constexpr long firstPatience = 3;
    /// The second attempt renews the matrix at every step, and scales absTol to resolve the
    /// radical.
    static constexpr double carefulTolerance = 1e-12;
    /// A reactant of low order that a source drains is refilled from its products, by up to this
    /// many times its mass. A kg of H2 takes 9 kg of water.
    static constexpr double productsPerReactant = 10;

    void advance() {
        const FloatingPointScope scope;
        using Status = Outcome::Status;
        const bool valid = table_->accepts(problem_);
        table_->leaveUnchanged(problem_, valid ? Status::solved : Status::failed, outcome_);
        if (!valid || problem_.dt == 0) {
            return;
        }
        lowest_ = -undershoot * settings_.absTol;
        const double reach = table_->steep ? productsPerReactant : 1;
        for (std::size_t k = 0; k + 1 < problem_.source.size(); ++k) {
            lowest_ += std::min(problem_.source[k], 0.0) * problem_.dt * reach;
        }
        if (!attempt(false) && !attempt(true)) {
            const double cost = outcome_.cost;
            table_->leaveUnchanged(problem_, Status::failed, outcome_);
            outcome_.cost = cost;
        }
    }

    bool attempt(bool careful) {
        void* const memory = memory_.get();
        double* const y = NV_DATA_S(y_.get());
        N_VConst(settings_.absTol * (careful ? carefulTolerance : 1), tolerances_.get());
        for (std::size_t k = 0; k < table_->speciesCount(); ++k) {
            NV_Ith_S(tolerances_.get(), k) *= table_->toleranceScales[k];
        }
        const bool renewing = careful || table_->steep;
        patience_ = renewing ? static_cast<long>(settings_.maxSteps) : firstPatience;
        reactor_->load(problem_, y);
        require(CVodeReInit(memory, 0, y_.get()));
        require(CVodeSVtolerances(memory, settings_.relTol, tolerances_.get()));
        require(CVodeSetLSetupFrequency(memory, renewing ? 1 : 0)); // 0 is the default
        require(CVodeSetStopTime(memory, problem_.dt));
        // The sub-step is of no use: CVODE restarts at first order, far below the last step.
        require(CVodeSetInitStep(memory, table_->steep ? firstStep(y) : 0));
        double reached = 0;
        const int flag = CVode(memory, problem_.dt, y_.get(), &reached, CV_NORMAL);
        outcome_.cost += static_cast<double>(steps()); // each about one vectorised Rosenbrock step

        const std::size_t size = table_->size();
        if (flag < 0 || !std::isfinite(std::reduce(y, y + size)) || !plausible(y) ||
            !table_->finish(problem_, y, 1, settings_, outcome_)) {
            return false;
        }
        require(CVodeGetCurrentStep(memory, &outcome_.subStep));
        outcome_.subStep = std::max(outcome_.subStep, problem_.dt * growth());
        return true;
    }

    /// The time in which a species changes by its tolerance. CVODE's own search starts no lower
    /// than the round-off of the interval, which is too long for an inhibitor that is absent.
    double firstStep(const double* y) {
        std::vector<double> f(table_->size());
        reactor_->rates(y, f.data());
        double fastest = 1 / problem_.dt;
        for (std::size_t k = 0; k < table_->speciesCount(); ++k) {
            const double tolerance = settings_.relTol * y[k] + NV_Ith_S(tolerances_.get(), k);
            fastest = std::max(fastest, std::abs(f[k]) / tolerance);
        }
        return 1 / fastest;
    }

    bool plausible(const double* y) const {
        const std::size_t n = table_->speciesCount();
        bool inRange = y[n + 1] > 0;
        for (std::size_t k = 0; k < n; ++k) {
            inRange &= y[k] * table_->molarMasses[k] >= lowest_;
        }
        return inRange;
    }

    long steps() const {
        long count = 0;
        require(CVodeGetNumSteps(memory_.get(), &count));
        return count;
    }

    /// chemFoam takes the sub-step as its next time step. It may grow while a restart, which takes
    /// some ten steps to reach its order, is most of the work.
    double growth() const {
        constexpr double restartSteps = 12;
        return std::min(2.0, restartSteps / static_cast<double>(steps()));
    }

    /// Returns 1 to ask for a shorter step and a new matrix, and -1 to give up.
    static int rates(double, N_Vector y, N_Vector f, void* self) {
        auto& cvode = *static_cast<Cvode*>(self);
        if (!cvode.plausible(NV_DATA_S(y))) {
            return --cvode.patience_ < 0 ? -1 : 1;
        }
        cvode.reactor_->rates(NV_DATA_S(y), NV_DATA_S(f));
        // dT/dt sums over every rate.
        return std::isfinite(NV_Ith_S(f, cvode.table_->size() - 1)) ? 0 : 1;
    }

    /// I - γ J = -γ (J - I/γ)
    static int setUpLinear(double, N_Vector y, N_Vector, SUNMatrix, int reuse, int* updated,
                           double gamma, void* self, N_Vector, N_Vector, N_Vector) {
        auto& cvode = *static_cast<Cvode*>(self);
        // The slope of an order below 1 changes by decades within a few steps. An old, steep one
        // makes Newton's corrections so small that they pass for convergence.
        const bool renew = !reuse || cvode.table_->steep;
        if (renew) {
            cvode.reactor_->updateJacobian(NV_DATA_S(y));
        }
        *updated = renew;
        cvode.gamma_ = gamma;
        cvode.reactor_->factorise(1 / gamma);
        return 0;
    }

    static int solveLinear(SUNLinearSolver solver, SUNMatrix, N_Vector x, N_Vector b, double) {
        auto& cvode = *static_cast<Cvode*>(solver->content);
        N_VScale(-1 / cvode.gamma_, b, x);
        cvode.reactor_->solve(NV_DATA_S(x));
        return 0;
    }

    std::shared_ptr<const ReactorTable> table_;
    IntegratorSettings settings_;
    std::unique_ptr<Reactor> reactor_;
    Owned<SUNContext> context_;
    Owned<N_Vector> y_;
    Owned<N_Vector> tolerances_;
    Owned<SUNMatrix> matrix_;
    Owned<SUNLinearSolver> solver_;
    Owned<void*> memory_;
    double lowest_ = 0; ///< the least mass fraction that is plausible
    long patience_ = 0;
    double gamma_ = 0; ///< of the factorised matrix
    Problem problem_;
    Outcome outcome_;
};

} // namespace

std::unique_ptr<Integrator> makeCvode(std::shared_ptr<const ReactorTable> table,
                                      const IntegratorSettings& settings) {
    return std::make_unique<Cvode>(std::move(table), settings);
}

} // namespace ignis
