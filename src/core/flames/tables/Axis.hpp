// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace ignis::table {

/// Finds the interval of a value among rising points from 0 to at most 1, almost without a search.
class Axis {
public:
    struct Interval {
        std::size_t index = 0;
        double share = 0; ///< of the way to the next point; 0 on an axis of one point
    };

    explicit Axis(std::vector<double> points) : points_(std::move(points)) {
        for (std::size_t i = 0; i + 1 < points_.size(); ++i) {
            perWidth_.push_back(1 / (points_[i + 1] - points_[i]));
            for (std::size_t bucket = points_[i] * buckets + 1; bucket <= buckets; ++bucket) {
                firstOf_[bucket] = i;
            }
        }
    }

    std::size_t size() const { return points_.size(); }
    double operator[](std::size_t i) const { return points_[i]; }
    double last() const { return points_.back(); }

    /// A value beyond the axis counts as at its end, and one that is not a number as 0.
    Interval find(double value) const {
        if (!(value > 0) || perWidth_.empty()) {
            return {};
        }
        value = std::min(value, last());
        std::size_t i = firstOf_[static_cast<int>(value * buckets)];
        while (value > points_[i + 1]) {
            ++i;
        }
        return {i, (value - points_[i]) * perWidth_[i]};
    }

private:
    static constexpr std::size_t buckets = 4096;
    std::vector<double> points_;
    std::vector<double> perWidth_;
    std::array<std::uint16_t, buckets + 1> firstOf_{};
};

} // namespace ignis::table
