// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "volFields.H"

#include <array>
#include <memory>
#include <tuple>
#include <vector>

namespace Foam::ignisFoam {

/// A cell's place in the tree that has grown from one cell of the base mesh.
struct Lineage {
    /// So that a path fits into 32 bits, from a base cell of up to 128 sides.
    static constexpr label deepestLevel = 12;

    label root = 0;  ///< the number of that base cell
    label level = 0; ///< how often it was split to give this one
    label path = 0;  ///< which child was taken each time: in base 4, but for the first digit

    Lineage child(label index) const { return {root, level + 1, 4 * path + index}; }
    Lineage parent() const { return {root, level - 1, level > 1 ? path / 4 : 0}; }

    bool isSiblingOf(const Lineage& other) const {
        return level > 0 && level == other.level && parent() == other.parent();
    }

    auto key() const { return std::tie(root, level, path); }
    bool operator==(const Lineage& other) const { return key() == other.key(); }
    bool operator<(const Lineage& other) const { return key() < other.key(); }
};

/// The lineages of a mesh's cells, and of the cells beyond its paired patches.
class Lineages {
public:
    /// Collective.
    Lineages(const polyMesh& mesh, std::vector<Lineage> cells);

    const Lineage& operator[](label cell) const { return cells_[cell]; }

    /// Of the cell on the other side of a face; on the boundary of the domain, the cell's own.
    const Lineage& across(label face, label cell) const {
        if (!mesh_.isInternalFace(face)) {
            return beyond_[face - mesh_.nInternalFaces()];
        }
        const label owner = mesh_.faceOwner()[face];
        return cells_[owner == cell ? mesh_.faceNeighbour()[face] : owner];
    }

private:
    const polyMesh& mesh_;
    std::vector<Lineage> cells_;
    std::vector<Lineage> beyond_;
};

/// Keeps lineages as the fields cellRoot, cellLevel and cellPath. Being ordinary fields, they pass
/// through restarts, decomposePar, reconstructPar and redistribution.
class LineageFields {
public:
    /// Reads them from the present time. If they are not there, the mesh is the base mesh.
    explicit LineageFields(const fvMesh& mesh);

    Lineages get() const;
    void set(const std::vector<Lineage>& cells);

    const scalarField& levels() const { return *fields_[1]; }

    /// Stops if the case writes text with too few digits for lineages of that level.
    void checkPrecision(label level) const;

private:
    const fvMesh& mesh_;
    std::array<std::unique_ptr<volScalarField>, 3> fields_;
};

/// For each boundary face, the value in the cell beyond a processor or cyclic patch, or else in
/// its own. Collective.
labelList labelsBeyond(const polyMesh& mesh, const labelUList& cells);

} // namespace Foam::ignisFoam
