// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/Equations.hpp"

namespace ignis::flame {

/// A damped Newton method that keeps its Jacobian for as long as it serves. A step is accepted if
/// the one after it would be shorter (Deuflhard's test).
class Newton {
public:
    explicit Newton(Equations& equations) : equations_(equations) {}

    /// To be called when the grid or the time step changes.
    void forgetJacobian() { factorised_ = false; }

    /// Changes the profile only if it finds a solution within that many new Jacobians. The
    /// tolerance is on the root mean square of a step, with each unknown relative to its peak.
    bool solve(Profile& profile, double tolerance, int maxJacobians);

    int jacobians = 0; ///< all that were made

private:
    Eigen::MatrixXd stepFrom(const Profile& profile);

    Equations& equations_;
    BlockTridiagonal jacobian_;
    bool factorised_ = false;
};

} // namespace ignis::flame
