// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/support/Arena.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <vector>

namespace ignis {

/// A table of doubles whose width is a multiple of `group`. With all values of a cell side by side,
/// a pass over an unstructured mesh treats several with one instruction, and gathers nothing.
class Rows {
public:
    static constexpr std::size_t group = 4;
    static constexpr std::size_t line = 8; ///< of the cache, and the widest vector

    static constexpr std::size_t widthFor(std::size_t values, std::size_t unit = group) {
        return (values + unit - 1) / unit * unit;
    }

    Rows() = default;
    Rows(std::size_t rows, std::size_t width) { resize(rows, width); }

    /// A table that is not initialised, and lasts as long as the loan.
    Rows(std::size_t rows, std::size_t width, Arena::Loan& loan)
        : values_(loan.take(rows * width)), rows_(rows), width_(width) {}

    Rows(Rows&&) = default;
    Rows& operator=(Rows&&) = default;
    ~Rows() = default;

    /// A copy has memory of its own.
    Rows(const Rows& other) { *this = other; }
    Rows& operator=(const Rows& other) {
        if (this != &other) {
            resize(other.rows_, other.width_);
            std::copy_n(other.values_, rows_ * width_, values_);
        }
        return *this;
    }

    /// A change of width leaves the values undefined, except in an empty table, where they are 0.
    /// The table keeps its memory when it shrinks.
    void resize(std::size_t rows, std::size_t width) {
        rows_ = rows;
        width_ = width;
        if (rows * width > owned_.size() * line) {
            owned_.resize(widthFor(rows * width, line) / line);
        }
        values_ = reinterpret_cast<double*>(owned_.data());
    }

    void setZero() {
        if (rows_ * width_ > 0) {
            std::memset(values_, 0, rows_ * width_ * sizeof(double));
        }
    }

    std::size_t size() const { return rows_; }
    std::size_t width() const { return width_; }

    double* operator[](std::size_t row) { return values_ + row * width_; }
    const double* operator[](std::size_t row) const { return values_ + row * width_; }

private:
    struct alignas(line * sizeof(double)) Line {
        double values[line];
    };
    std::vector<Line> owned_;
    double* values_ = nullptr;
    std::size_t rows_ = 0;
    std::size_t width_ = 0;
};

} // namespace ignis
