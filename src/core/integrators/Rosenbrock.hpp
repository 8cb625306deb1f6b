// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"
#include "core/integrators/ReactorTable.hpp"

#include <memory>

namespace ignis {

/// The vectorised Rosenbrock integrator: a problem in each lane, each with its own step size. A
/// lane that finishes takes the next problem, and one that cannot finish hands it to `fallback`.
///
///     chemistryType { solver rosenbrock; }
///     rosenbrockCoeffs { relTol 1e-4; absTol 1e-10; }    // optional
std::unique_ptr<Integrator> makeRosenbrock(std::shared_ptr<const ReactorTable> table,
                                           const IntegratorSettings& settings,
                                           std::unique_ptr<Integrator> fallback);

/// The same with one lane, which spares a lone problem the work of the idle ones.
std::unique_ptr<Integrator> makeScalarRosenbrock(std::shared_ptr<const ReactorTable> table,
                                                 const IntegratorSettings& settings,
                                                 std::unique_ptr<Integrator> fallback);

} // namespace ignis
