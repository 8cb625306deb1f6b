// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstring>
#include <vector>

namespace ignis {

/// A table of doubles whose width is a multiple of `group`. With all values of a cell side by side,
/// a pass over an unstructured mesh treats four of them with one instruction, and gathers nothing.
class Rows {
public:
    static constexpr std::size_t group = 4;

    static constexpr std::size_t widthFor(std::size_t values) {
        return (values + group - 1) / group * group;
    }

    Rows() = default;
    Rows(std::size_t rows, std::size_t width) { resize(rows, width); }

    /// A change of width leaves the values undefined, except in an empty table, where they are 0.
    /// The table keeps its memory when it shrinks.
    void resize(std::size_t rows, std::size_t width) {
        rows_ = rows;
        width_ = width;
        if (rows * width / group > values_.size()) {
            values_.resize(rows * width / group);
        }
    }

    void setZero() {
        if (!values_.empty()) {
            std::memset((*this)[0], 0, rows_ * width_ * sizeof(double));
        }
    }

    std::size_t size() const { return rows_; }
    std::size_t width() const { return width_; }

    double* operator[](std::size_t row) {
        return reinterpret_cast<double*>(values_.data()) + row * width_;
    }
    const double* operator[](std::size_t row) const {
        return reinterpret_cast<const double*>(values_.data()) + row * width_;
    }

private:
    struct alignas(group * sizeof(double)) Group {
        double values[group];
    };
    std::vector<Group> values_;
    std::size_t rows_ = 0;
    std::size_t width_ = 0;
};

} // namespace ignis
