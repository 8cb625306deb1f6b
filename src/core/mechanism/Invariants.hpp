// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"
#include "core/simd/Rows.hpp"

#include <vector>

namespace ignis {

/// The linear combinations of mass fractions that no reaction changes: the elements or, for a
/// mechanism without compositions, the null space of its stoichiometry.
class Invariants {
public:
    explicit Invariants(const Mechanism& mechanism);

    std::size_t size() const { return count_; }

    /// The amount of an invariant in a kg of a species, kmol/kg.
    double content(std::size_t invariant, std::size_t species) const {
        return content_[invariant][species];
    }

    /// amounts[e] = Σ_k content(e, k) Y[k]
    void amounts(const double* Y, double* amounts) const;

    /// Raises negative mass fractions to zero and takes what that adds from the other species, each
    /// in proportion to itself, so that the invariants keep their values to round-off.
    /// Returns false, and leaves Y as it was, if no such composition is near.
    bool removeNegatives(double* Y) const;

private:
    std::size_t speciesCount_ = 0;
    std::size_t count_ = 0;
    Rows content_;    ///< a padded row for each invariant
    Rows magnitudes_; ///< of those
    Rows products_;   ///< of each two rows, in the order of a lower triangle
};

} // namespace ignis
