// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/simd/Rows.hpp"
#include "core/thermo/GasBatch.hpp"

#include <algorithm>

namespace ignis::rows {

/// The fits of all species' enthalpies, with a column for each species:
///
///     h = c0 + c1 T + c2 T² + c3 T³ + c4 T⁴ + c5 T⁵ + c6 ln T + c7/T
class EnthalpyRows {
public:
    static constexpr std::size_t terms = 8;

    EnthalpyRows(const GasBatch& gas, std::size_t width)
        : hasInversePowers(gas.hasInversePowers()) {
        for (const GasBatch::Range& range : gas.ranges()) {
            ends_.push_back(range.to);
        }
        std::sort(ends_.begin(), ends_.end());
        ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
        rows_.resize(terms * ends_.size(), width);
        for (std::size_t i = 0; i < ends_.size(); ++i) {
            for (const GasBatch::Range& range : gas.ranges()) {
                if (range.from < ends_[i] && ends_[i] <= range.to) {
                    enter(range, terms * i);
                }
            }
        }
    }

    /// The first of the rows c0 to c7 that hold at this temperature.
    const double* at(double T) const {
        return rows_[terms * (std::lower_bound(ends_.begin(), ends_.end() - 1, T) - ends_.begin())];
    }

    const bool hasInversePowers; ///< whether c6 or c7 is ever needed

private:
    void enter(const GasBatch::Range& range, std::size_t first) {
        for (const GasBatch::Fit& fit : range.fits) {
            const auto& [c2, c3, c4, c5] = fit.integrated;
            const double c[terms] = {fit.a[7], fit.a[2], c2, c3, c4, c5, fit.a[1], -fit.a[0]};
            for (std::size_t term = 0; term < terms; ++term) {
                rows_[first + term][fit.species] = c[term];
            }
        }
    }

    std::vector<double> ends_; ///< of the intervals in which no species changes its fit
    Rows rows_;
};

} // namespace ignis::rows
