// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/ScalarMesh.hpp"

#include <optional>

namespace Foam::ignisFoam::pimple {

/// The part of the mesh in which the scalars need an implicit operator.
///
/// A cell's stiffness is the share of its content that convection, diffusion and sinks would
/// exchange in a step. Up to `explicitLimit`, an explicit step of a limited scheme keeps its bounds
/// (Harten, J. Comput. Phys. 49, 1983). Above it the operator fades in, and a face takes the larger
/// share of its two cells. A method of second order keeps that order whatever the shares.
class StiffCells {
public:
    static constexpr scalar explicitLimit = 0.5;
    static constexpr scalar implicitLimit = 0.75;

    /// An inner or coupled face of graph(), by its index in the mesh's graph.
    struct Face {
        int index;
        double share;
    };

    explicit StiffCells(ScalarMesh& mesh) : mesh_(mesh) {}

    /// Takes the whole mesh, with a share of one.
    void takeAll();

    /// Takes the stiff cells and their neighbours. `stiffness` has a value for each cell, and must
    /// outlast the use of this object. It is turned into the shares. Collective.
    void select(scalar* stiffness, ignis::Arena::Loan& loan);

    /// Whether any rank has such cells.
    bool any() const { return any_; }

    /// Of those cells alone. One more follows them in a part of the mesh, and owns the coupled
    /// faces of all others.
    const ignis::FaceGraph& graph() const { return part_ ? *part_ : mesh_.graph; }

    label size() const { return part_ ? label(cells_.size()) : mesh_.mesh.nCells(); }
    label cell(label row) const { return part_ ? cells_[row] : row; }
    Face face(label index) const { return part_ ? faces_[index] : Face{int(index), 1}; }

    /// Negative for a cell that is explicit.
    label rowOf(label cell) const { return part_ ? rows_[cell] : cell; }

    /// Of the implicit operator, for what acts on a cell alone.
    scalar share(label cell) const { return part_ ? shares_[cell] : 1; }

private:
    void exchangeShares();
    void findCells();
    void makeGraph();

    ScalarMesh& mesh_;
    bool any_ = true;
    std::optional<ignis::FaceGraph> part_;
    const scalar* shares_ = nullptr;
    int* rows_ = nullptr;
    std::vector<int> cells_;
    std::vector<Face> faces_;
    std::vector<int> first_;
    std::vector<int> second_;
    std::vector<double> sent_;
    std::vector<double> beyond_; ///< the shares of the cells beyond the coupled faces
};

} // namespace Foam::ignisFoam::pimple
