// SPDX-License-Identifier: GPL-3.0-or-later
// The values of one cell lie in as many fields as there are species, each on a page of its own.
// These classes move those of a block of cells at once, for callers who take the cells in order.
#pragma once

#include "core/numerics/scalars/Transposition.hpp"
#include "core/simd/Dense.hpp"

#include "label.H"

#include <algorithm>

namespace Foam::ignisFoam {

/// A row for each cell of one block.
template <class Value>
class CellBlock {
protected:
    static constexpr label capacity = 64;

    CellBlock(std::vector<Value*> fields, label cells)
        : fields_(std::move(fields)), columns_(fields_), cells_(cells),
          rows_(capacity, ignis::dense::padded(fields_.size())) {}

    bool holds(label cell) const { return first_ <= cell && cell < first_ + count_; }

    void moveTo(label cell) {
        first_ = cell - cell % capacity;
        count_ = std::min(capacity, cells_ - first_);
        std::transform(fields_.begin(), fields_.end(), columns_.begin(),
                       [this](Value* field) { return field + first_; });
    }

    std::vector<Value*> fields_;
    std::vector<Value*> columns_; ///< the block's part of each
    label cells_;
    label first_ = 0;
    label count_ = 0;
    ignis::Rows rows_;
};

/// The fields must not change meanwhile.
class CellRowReader : CellBlock<const double> {
public:
    CellRowReader(std::vector<const double*> fields, label cells)
        : CellBlock(std::move(fields), cells) {}

    void read(label cell, std::vector<double>& values) {
        if (!holds(cell)) {
            moveTo(cell);
            ignis::rows::pack(columns_, count_, rows_, 0);
        }
        const double* const row = rows_[cell - first_];
        values.assign(row, row + fields_.size());
    }
};

/// The fields are complete after flush().
class CellRowAdder : CellBlock<double> {
public:
    CellRowAdder(std::vector<double*> fields, label cells) : CellBlock(std::move(fields), cells) {}

    void add(label cell, double factor, const double* values) {
        if (!holds(cell)) {
            flush();
            moveTo(cell);
        }
        ignis::dense::addScaled(fields_.size(), factor, values, rows_[cell - first_]);
    }

    void flush() {
        ignis::rows::addToColumns(rows_, count_, columns_);
        rows_.setZero();
        count_ = 0;
    }
};

} // namespace Foam::ignisFoam
