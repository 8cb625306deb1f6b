// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

namespace ignis {

/// Bilger's mixture fraction, Z = (β - β_oxidiser)/(β_fuel - β_oxidiser), where β = 2 C + H/2 + 2 S
/// - O in kmol of atoms for each kg.
class MixtureFraction {
public:
    /// The streams are mass fractions. β counts only the listed ones of its four elements.
    /// Throws InputError if that does not tell the streams apart.
    MixtureFraction(const Mechanism& mechanism, const std::vector<double>& fuel,
                    const std::vector<double>& oxidiser,
                    const std::vector<std::string>& elements = {"C", "H", "O", "S"});

    /// Z = offset + Σ weights_k Y_k
    std::vector<double> weights;
    double offset = 0;

    /// Where the streams' oxygen just suffices, whichever elements β counts.
    double stoichiometric = 0;
};

} // namespace ignis
