// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/premixed/Conservation.hpp"
#include "core/flames/premixed/Equations.hpp"

namespace ignis::flame {

/// What a few reactors tell about a flame.
struct FirstGuess {
    /// `slowest` is the least speed that counts as burning. Throws SolverError if a reactor fails.
    FirstGuess(Equations& equations, const Conservation& conservation, double slowest);

    /// Where the kinetics come to rest, with the invariants and the enthalpy of the fresh gas.
    State burnt;

    /// The hottest state on the way there. In a rich mixture, slow reactions may cool it again.
    State hottest;

    double boost = 1;    ///< Equations::boost for a flame that is strong, and so easy to find
    double massFlux = 0; ///< roughly, of that flame; 0 if the true one cannot reach `slowest`

    /// A smooth step from the fresh to the hottest gas, by way of the reaction zone.
    Profile profile(const Equations& equations) const;

private:
    void burn(Equations& equations, const Conservation& conservation, const State& start,
              std::initializer_list<double> lightingTemperatures);
    void estimateFlux(Equations& equations, double slowest);

    State reacting_; ///< in the reaction zone
};

} // namespace ignis::flame
