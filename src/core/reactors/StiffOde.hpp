// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <memory>
#include <vector>

namespace ignis {

/// Integrates any small system dy/dt = f(y) closely enough to serve as a reference: CVODE with a
/// dense Jacobian by differences.
class StiffOde {
public:
    using Rates = std::function<void(const double* y, double* dydt)>;

    StiffOde(const std::vector<double>& start, Rates rates);
    ~StiffOde();

    void restart(const std::vector<double>& start);

    /// Goes on from where the last call ended. Throws SolverError if it cannot.
    std::vector<double> advance(double duration);

private:
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
};

} // namespace ignis
