// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/integrators/Integrator.hpp"
#include "core/reactors/flame/Equations.hpp"

namespace ignis::flame {

/// What a few reactors tell about a flame. A weak one is given extra heat, so that it is alight
/// from the start and slows down to its own speed; from below, it would have to ignite first.
struct FirstGuess {
    FirstGuess(const Equations& equations, Integrator& integrator);

    State burnt;          ///< close to equilibrium
    double massFlux = 0;  ///< roughly, with the extra heat; 0 if nothing burns
    double extraHeat = 0; ///< K

    /// A smooth step from the fresh to the burnt gas.
    Profile profile(const Equations& equations) const;
};

} // namespace ignis::flame
