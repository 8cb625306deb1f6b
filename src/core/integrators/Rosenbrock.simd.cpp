// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/integrators/Rosenbrock.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/integrators/Rosenbrock.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/integrators/Rosenbrock-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

Integrator* newRosenbrock(std::shared_ptr<const ReactorTable> table,
                          const IntegratorSettings& settings,
                          std::unique_ptr<Integrator>& fallback) {
    return new Rosenbrock<Pack>(std::move(table), settings, std::move(fallback));
}

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(newRosenbrock);

std::unique_ptr<Integrator> makeRosenbrock(std::shared_ptr<const ReactorTable> table,
                                           const IntegratorSettings& settings,
                                           std::unique_ptr<Integrator> fallback) {
    return std::unique_ptr<Integrator>(
        HWY_DYNAMIC_DISPATCH(newRosenbrock)(std::move(table), settings, fallback));
}

} // namespace ignis
#endif
