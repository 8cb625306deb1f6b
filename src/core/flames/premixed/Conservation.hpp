// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/states/States.hpp"
#include "core/thermo/IdealGas.hpp"

#include <Eigen/Core>

namespace ignis::flame {

/// What a mechanism's reactions cannot change. That is the elements, and for a global scheme more:
/// a single step also fixes the proportions of its products.
class Conservation {
public:
    explicit Conservation(const Mechanism& mechanism);

    /// The most even composition with the invariants of Y. It holds every species that any
    /// composition with them can hold.
    Eigen::VectorXd evenComposition(const std::vector<double>& Y) const;

    /// Throws SolverError unless `burnt` has the invariants and the enthalpy of `fresh`, and no
    /// negative mass fraction.
    void check(const State& fresh, const State& burnt) const;

private:
    IdealGas gas_;
    /// Orthonormal columns: the combinations of mass fractions that no reaction changes, and then
    /// the elements that are not among them because some coefficients are rounded.
    Eigen::MatrixXd basis_;
    Eigen::Index exactCount_;
};

} // namespace ignis::flame
