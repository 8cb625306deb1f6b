// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/ReactorTable.hpp"

#include <memory>

namespace ignis {

/// The equations of one reactor and their linear algebra, for an integrator that is not vectorised.
class Reactor {
public:
    /// The table must outlive the reactor. For `trace`, see KineticsKernel.
    static std::unique_ptr<Reactor> create(const ReactorTable& table, double trace);
    virtual ~Reactor() = default;

    /// Starts a problem and writes its unknowns to y.
    virtual void load(const Problem& problem, double* y) = 0;

    /// f = dy/dt
    virtual void rates(const double* y, double* f) = 0;

    /// Evaluates and keeps J = ∂f/∂y.
    virtual void updateJacobian(const double* y) = 0;

    /// Factorises J - shift I.
    virtual void factorise(double shift) = 0;

    /// Replaces b by the solution of (J - shift I) x = b.
    virtual void solve(double* b) = 0;
};

} // namespace ignis
