// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"
#include "core/reactors/flame/Equations.hpp"

namespace ignis::flame {

/// What a few reactors tell about a flame.
struct FirstGuess {
    FirstGuess(const Equations& equations, Integrator& integrator);

    State burnt;         ///< close to equilibrium
    double massFlux = 0; ///< right within a factor of a few; 0 if nothing burns

    /// A smooth step from the fresh to the burnt gas, with the anchor's temperature at x = 0.
    Profile profile(const Equations& equations) const;
};

} // namespace ignis::flame
