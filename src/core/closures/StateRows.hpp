// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <array>
#include <vector>

namespace ignis {

/// A value for each species or reaction in each of a few states, as the batches of Kinetics take
/// and give them. There are so few states that the rows of a large mechanism stay in the cache.
class StateRows {
public:
    static constexpr std::size_t capacity = 16; ///< a multiple of every pack's lanes

    explicit StateRows(std::size_t rows) : values_(rows) {
        for (Row& row : values_) {
            rows_.push_back(row.values.data());
        }
    }
    StateRows(const StateRows&) = delete;
    StateRows(StateRows&&) = default;

    std::size_t size() const { return rows_.size(); }
    double* operator[](std::size_t row) const { return rows_[row]; }
    double* const* rows() const { return rows_.data(); }

    /// The values of one state.
    void getState(std::size_t state, std::vector<double>& values) const {
        values.resize(size());
        std::transform(values_.begin(), values_.end(), values.begin(),
                       [&](const Row& row) { return row.values[state]; });
    }

    /// No values at all count as `otherwise` in every row.
    void setState(std::size_t state, const std::vector<double>& values, double otherwise = 0) {
        for (std::size_t row = 0; row < size(); ++row) {
            values_[row].values[state] = values.empty() ? otherwise : values[row];
        }
    }

    /// Σ weights[row] times the row, for every state.
    std::array<double, capacity> weightedSums(const std::vector<double>& weights) const {
        std::array<double, capacity> sums{};
        for (std::size_t row = 0; row < size(); ++row) {
#pragma GCC unroll 16
            for (std::size_t state = 0; state < capacity; ++state) {
                sums[state] += weights[row] * values_[row].values[state];
            }
        }
        return sums;
    }

private:
    /// Starts on a line of the cache.
    struct alignas(64) Row {
        std::array<double, capacity> values;
    };

    std::vector<Row> values_;
    std::vector<double*> rows_;
};

} // namespace ignis
