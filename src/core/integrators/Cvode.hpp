// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"
#include "core/integrators/ReactorTable.hpp"

#include <memory>

namespace ignis {

/// SUNDIALS' variable-order BDF method, on the analytic Jacobian and the sparse LU.
///
///     chemistryType { solver cvode; }
///     cvodeCoeffs { relTol 1e-6; absTol 1e-12; }    // optional
std::unique_ptr<Integrator> makeCvode(std::shared_ptr<const ReactorTable> table,
                                      const IntegratorSettings& settings);

} // namespace ignis
