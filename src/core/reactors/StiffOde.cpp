// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/reactors/StiffOde.hpp"

#include "core/integrators/Sundials.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <algorithm>

namespace ignis {

struct StiffOde::Implementation {
    static constexpr double relTol = 1e-11;
    static constexpr double absTol = 1e-17;
    static constexpr long maxSteps = 1000000;

    Implementation(std::size_t count, Rates f)
        : rates(std::move(f)), size(static_cast<sunindextype>(count)),
          context(sundials::newContext()), y(sundials::newVector(count, context.get())),
          matrix(
              sundials::own<SUNMatrix>(SUNDenseMatrix(size, size, context.get()), SUNMatDestroy)),
          solver(
              sundials::own<SUNLinearSolver>(SUNLinSol_Dense(y.get(), matrix.get(), context.get()),
                                             [](SUNLinearSolver s) { SUNLinSolFree(s); })),
          memory(sundials::newCvode(context.get())) {
        N_VConst(0, y.get());
        sundials::require(CVodeInit(memory.get(), evaluate, 0, y.get()));
        sundials::require(CVodeSetUserData(memory.get(), this));
        sundials::require(CVodeSStolerances(memory.get(), relTol, absTol));
        sundials::require(CVodeSetMaxNumSteps(memory.get(), maxSteps));
        sundials::require(CVodeSetLinearSolver(memory.get(), solver.get(), matrix.get()));
    }

    /// A positive result asks CVODE for a shorter step.
    static int evaluate(double, N_Vector state, N_Vector change, void* self) {
        try {
            static_cast<Implementation*>(self)->rates(NV_DATA_S(state), NV_DATA_S(change));
        } catch (const SolverError&) {
            return 1;
        }
        return 0;
    }

    Rates rates;
    sunindextype size;
    double time = 0;
    sundials::Owned<SUNContext> context;
    sundials::Owned<N_Vector> y;
    sundials::Owned<SUNMatrix> matrix;
    sundials::Owned<SUNLinearSolver> solver;
    sundials::Owned<void*> memory;
};

StiffOde::StiffOde(const std::vector<double>& start, Rates rates)
    : implementation_(std::make_unique<Implementation>(start.size(), std::move(rates))) {
    restart(start);
}

StiffOde::~StiffOde() = default;

void StiffOde::restart(const std::vector<double>& start) {
    Implementation& ode = *implementation_;
    std::copy(start.begin(), start.end(), NV_DATA_S(ode.y));
    ode.time = 0;
    sundials::require(CVodeReInit(ode.memory.get(), 0, ode.y.get()));
}

std::vector<double> StiffOde::advance(double duration) {
    const FloatingPointScope scope;
    Implementation& ode = *implementation_;
    const int flag =
        CVode(ode.memory.get(), ode.time + duration, ode.y.get(), &ode.time, CV_NORMAL);
    if (flag < 0) {
        throw SolverError("CVODE could not advance the reactor: error " + std::to_string(flag));
    }
    return {NV_DATA_S(ode.y), NV_DATA_S(ode.y) + ode.size};
}

} // namespace ignis
