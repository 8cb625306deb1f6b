// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/mesh/LevelPlan.hpp"

#include "polyTopoChange.H"

namespace Foam::ignisFoam {

/// Records a plan's new cells and faces in OpenFOAM's topology changer, so that each takes its
/// fields, patch and zone from the old one that it comes from.
///
/// The cells are split and merged on construction. A cutter then gives the faces, and names the old
/// ones that are to go.
class MeshEdit {
public:
    static constexpr label none = -1;

    MeshEdit(const polyMesh& mesh, const LevelPlan& plan);

    const polyMesh& mesh;
    const LevelPlan& plan;

    /// The cell that an old one becomes a part of, or its first child.
    label heir(label cell) const { return heirs_[cell]; }

    /// A child of a cell that splits. They must be asked for in order.
    label addChild(label cell, label index);

    const point& position(label point) const { return change_.points()[point]; }
    label addPoint(const point& position, label like);
    void removePoint(label point);

    /// A face whose normal leaves `inside`, which comes from the old cell `from`. It is a part of
    /// the old face `source`, or contains it; or else it lies between two children.
    void setFace(face points, label inside, label outside, label from, label source);

    /// Removes an old face, unless setFace() has used it. A face that it has become part of takes
    /// the mean of the two in every field.
    void dropFace(label face, label into = none);

    /// Changes the mesh, and returns its cells' lineages. Fields have yet to follow the map.
    std::vector<Lineage> apply(polyMesh& target, autoPtr<mapPolyMesh>& map);

private:
    polyTopoChange change_;
    labelList heirs_;
    std::vector<Lineage> lineages_; ///< by the numbers of the topology changer
    bitSet usedFaces_;
};

/// The directions in which a mesh has more than one cell, as unit vectors' indices.
std::vector<direction> meshedAxes(const polyMesh& mesh);

/// Whether a face is on an empty or wedge patch.
bool isLateral(const polyMesh& mesh, label face);

/// Stops at a cell of a shape that cannot be split.
void refuseCell(const polyMesh& mesh, label cell, const char* reason);

} // namespace Foam::ignisFoam
