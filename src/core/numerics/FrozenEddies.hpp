// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <cstdint>

namespace ignis {

/// Three independent random fields that fill all space, with a mean of 0, a variance of 1 and the
/// correlation exp(-π r²/(4 L²)), whose integral scale is L.
///
/// This is the digital filter of Klein, Sadiki and Janicka (J. Comput. Phys. 186 (2003) 652), on
/// noise that is a hash of the position. So nothing is stored, and a value depends neither on the
/// mesh nor on what was asked before.
class FrozenEddies {
public:
    using Vector = std::array<double, 3>;

    FrozenEddies(double integralScale, std::uint64_t seed);

    Vector at(const Vector& position) const;

private:
    double spacing_; ///< of the lattice that holds the noise, m
    std::uint64_t seed_;
};

/// xx, xy, xz, yy, yz, zz
using Stresses = std::array<double, 6>;

/// Whether some fluctuations can have these covariances, allowing for a few digits' rounding.
bool isRealisable(const Stresses& R);

/// Turns independent fluctuations of variance 1 into ones with the covariances R, by the Cholesky
/// factor of R.
FrozenEddies::Vector withStresses(const Stresses& R, const FrozenEddies::Vector& unit);

} // namespace ignis
