// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace ignis {

/// A matrix with an entry for each pair of species, as K(z) ≈ L G(z) R with a small G.
///
/// An entry is a smooth function of the masses, sizes and well depths of two molecules, so a few
/// columns of L and rows of R span all species. A product with a vector then costs n times their
/// number, the rank, and not n². G is a polynomial in the z of TransportFits.
struct LowRankMatrix {
    /// A matrix of constants, stored by columns.
    struct Factor {
        std::size_t rows = 0;
        std::size_t columns = 0;
        std::vector<double> values;
    };

    struct Entry {
        double value;
        double size; ///< positive: the error of the value is measured against it
    };
    using Entries = std::function<Entry(std::size_t row, std::size_t column, double z)>;

    enum class Dependence { constant, quartic };

    LowRankMatrix() = default;

    /// Takes the lowest rank at which every entry is within the tolerance, at the points of
    /// [-1, 1] where the polynomial interpolates.
    LowRankMatrix(std::size_t species, Dependence dependence, double tolerance,
                  const Entries& entries);

    std::size_t rank() const { return right.rows; }
    bool empty() const { return rank() == 0; }

    /// The coefficient of a power of z in an entry of L G(z) R.
    double coefficient(std::size_t row, std::size_t column, std::size_t power) const;

    Factor left;
    Factor core; ///< the coefficients of G side by side, from the constant one up
    Factor right;
};

} // namespace ignis
