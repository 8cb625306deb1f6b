// SPDX-License-Identifier: GPL-3.0-or-later
// All that works on one reactor at a time, in one file so that its kernels are compiled once.
#include "core/integrators/Reactor.hpp"
#include "core/integrators/Rosenbrock.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/integrators/Reactor.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/integrators/ReactorKernel-inl.hpp"
#include "core/integrators/Rosenbrock-inl.hpp"
#include "core/integrators/SparseLu-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::HWY_NAMESPACE {

class OneReactor final : public Reactor {
public:
    OneReactor(const ReactorTable& table, double trace)
        : kernel_(table, trace), lu_(table.pattern), jacobian_(table.pattern.valueCount),
          rates_(table.size()) {}

    void load(const Problem& problem, double* y) override { kernel_.load(0, problem, y); }
    void rates(const double* y, double* f) override { kernel_.rates(y, f); }
    void updateJacobian(const double* y) override {
        kernel_.jacobian(y, rates_.data(), jacobian_.data());
    }
    void factorise(double shift) override {
        lu_.values = jacobian_;
        lu_.factorise(shift);
    }
    void solve(double* b) override { lu_.solve(b); }

private:
    ReactorKernel<double> kernel_;
    SparseLu<double> lu_;
    std::vector<double> jacobian_;
    std::vector<double> rates_;
};

Reactor* newReactor(const ReactorTable& table, double trace) {
    return new OneReactor(table, trace);
}

Integrator* newScalarRosenbrock(std::shared_ptr<const ReactorTable> table,
                                const IntegratorSettings& settings,
                                std::unique_ptr<Integrator>& fallback) {
    return new Rosenbrock<double>(std::move(table), settings, std::move(fallback));
}

} // namespace ignis::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

HWY_EXPORT(newReactor);
HWY_EXPORT(newScalarRosenbrock);

std::unique_ptr<Reactor> Reactor::create(const ReactorTable& table, double trace) {
    return std::unique_ptr<Reactor>(HWY_DYNAMIC_DISPATCH(newReactor)(table, trace));
}

std::unique_ptr<Integrator> makeScalarRosenbrock(std::shared_ptr<const ReactorTable> table,
                                                 const IntegratorSettings& settings,
                                                 std::unique_ptr<Integrator> fallback) {
    return std::unique_ptr<Integrator>(
        HWY_DYNAMIC_DISPATCH(newScalarRosenbrock)(std::move(table), settings, fallback));
}

} // namespace ignis
#endif
