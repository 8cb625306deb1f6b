// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/StiffCells.hpp"

#include <algorithm>

namespace Foam::ignisFoam::pimple {

void StiffCells::takeAll() {
    part_.reset();
    any_ = true;
}

void StiffCells::select(scalar* stiffness, ignis::Arena::Loan& loan) {
    const label count = mesh_.mesh.nCells();
    constexpr scalar slope = 1 / (implicitLimit - explicitLimit);
    for (label cell = 0; cell < count; ++cell) {
        stiffness[cell] = min(max(slope * (stiffness[cell] - explicitLimit), 0.0), 1.0);
    }
    shares_ = stiffness;
    rows_ = loan.take<int>(count);
    exchangeShares();
    findCells();
    makeGraph();
    any_ = returnReduce(!cells_.empty(), orOp<bool>());
}

void StiffCells::exchangeShares() {
    const ignis::FaceGraph& whole = mesh_.graph;
    sent_.resize(whole.coupledFaces());
    beyond_.resize(sent_.size());
    for (std::size_t f = 0; f < sent_.size(); ++f) {
        sent_[f] = shares_[whole.first(whole.innerFaces() + f)];
    }
    mesh_.coupled.begin(sent_.data(), beyond_.data(), 1);
    mesh_.coupled.finish();
}

void StiffCells::findCells() {
    const ignis::FaceGraph& whole = mesh_.graph;
    const auto count = static_cast<int>(whole.cells());
    std::fill_n(rows_, count, -1);
    for (int cell = 0; cell < count; ++cell) {
        if (shares_[cell] > 0) {
            rows_[cell] = 0;
            for (int e = whole.spans()[cell].below; e < whole.spans()[cell].coupled; ++e) {
                rows_[whole.links()[e].row] = 0;
            }
        }
    }
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        if (beyond_[f] > 0) {
            rows_[whole.first(whole.innerFaces() + f)] = 0;
        }
    }
    cells_.clear();
    for (int cell = 0; cell < count; ++cell) {
        if (rows_[cell] == 0) {
            rows_[cell] = static_cast<int>(cells_.size());
            cells_.push_back(cell);
        }
    }
}

void StiffCells::makeGraph() {
    const ignis::FaceGraph& whole = mesh_.graph;
    faces_.clear();
    first_.clear();
    second_.clear();
    for (const int cell : cells_) {
        for (int e = whole.spans()[cell].above; e < whole.spans()[cell].coupled; ++e) {
            const auto [other, face] = whole.links()[e];
            if (const scalar larger = max(shares_[cell], shares_[other]); larger > 0) {
                faces_.push_back({face, larger});
                first_.push_back(rows_[cell]);
                second_.push_back(rows_[other]);
            }
        }
    }
    for (std::size_t f = 0; f < beyond_.size(); ++f) {
        const auto face = static_cast<int>(whole.innerFaces() + f);
        const int row = rows_[whole.first(face)];
        faces_.push_back({face, max(sent_[f], beyond_[f])});
        first_.push_back(row >= 0 ? row : static_cast<int>(cells_.size()));
    }
    part_.emplace(cells_.size() + 1, first_, second_, beyond_.size());
}

} // namespace Foam::ignisFoam::pimple
