// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/FaceGraph.hpp"

namespace ignis {

using Point = std::array<double, 3>;

/// A value on each face of a FaceGraph. Those of the inner faces stay in the mesh's own array.
template <class Value>
struct OnFaces {
    Value* inner = nullptr;
    Value* outer = nullptr; ///< of the coupled faces, and then the open ones
};

/// The shape of the mesh, in arrays that belong to the caller.
struct CellGeometry {
    const Point* centres = nullptr;
    const Point* centresBeyond = nullptr; ///< of the cell beyond each coupled face
    const double* volumes = nullptr;
    OnFaces<const Point> areas;    ///< pointing out of the first cell
    OnFaces<const double> weights; ///< of the first cell in a linear interpolation; 0 if open
};

/// The scalars as rows, on which convection and diffusion work one after the other.
struct ScalarTables {
    /// The tables last as long as this object. The caller fills the values.
    ScalarTables(const FaceGraph& faces, const CellGeometry& shape, std::size_t columns,
                 Arena& memory)
        : graph(faces), geometry(shape), arena(memory), loan(memory),
          values(graph.rows(), Rows::widthFor(columns, Rows::line), loan),
          inflow(graph.cells() + graph.coupledFaces(), values.width(), loan) {
        inflow.setZero();
    }

    const FaceGraph& graph;
    const CellGeometry& geometry;
    Arena& arena;
    Arena::Loan loan;

    /// A row for each cell, then the values beyond the coupled faces and those on the open ones.
    /// Spare columns hold zero.
    Rows values;

    /// What flows into each cell. The rows after those of the cells are never read.
    Rows inflow;
};

} // namespace ignis
