// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/acceleration/balancing/Communicator.hpp"
#include "core/acceleration/balancing/Workload.hpp"

namespace ignis {

/// Shares problems among the ranks by their expected cost. The outcomes are those that the wrapped
/// integrator gives, to the last bit. All ranks integrate together.
class BalancedIntegrator : public WorkloadIntegrator {
public:
    /// Of the latest integration, over all ranks. An imbalance is (largest - mean)/mean of the cost
    /// that was measured: counted where the problems belong, and where they were solved.
    struct Report {
        double imbalanceBefore = 0;
        double imbalanceAfter = 0;
        double problems = 0;
        double moved = 0;
    };

    /// A rank within `tolerance` of the mean load keeps its problems. Both references are kept.
    BalancedIntegrator(Integrator& inner, Communicator& ranks, double tolerance)
        : inner_(inner), ranks_(ranks), tolerance_(tolerance) {}

    std::string description() const override;
    const Report& report() const { return report_; }

private:
    void run(Workload& problems) override;

    Integrator& inner_;
    Communicator& ranks_;
    double tolerance_;
    Report report_;
};

} // namespace ignis
