// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/readers/common/Builder.hpp"
#include "core/readers/yaml/Units.hpp"

/// The rate constants of a YAML reaction. `order` is that of the reaction in concentration.
namespace ignis::reading::yaml {

/// {A: , b: , Ea: }, or the three in a list.
Arrhenius readArrhenius(const Node& rate, const Units& outer, double order);

Falloff readFalloff(const Node& entry, const Units& units, double order, bool activated,
                    Warnings& warnings);
Plog readPlog(const Node& entry, const Units& units, double order);
Chebyshev readChebyshev(const Node& entry, const Units& units, double order);

/// Sets the rate, the mixture rule and the third body from the colliders of a linear-Burke entry.
void readLinearBurke(const Node& entry, const Units& units, double order, Reaction& reaction,
                     Builder& builder);

} // namespace ignis::reading::yaml
