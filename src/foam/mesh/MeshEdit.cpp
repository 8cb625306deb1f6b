// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/mesh/MeshEdit.hpp"

#include "emptyPolyPatch.H"
#include "mapPolyMesh.H"
#include "wedgePolyPatch.H"

namespace Foam::ignisFoam {

MeshEdit::MeshEdit(const polyMesh& mesh, const LevelPlan& plan)
    : mesh(mesh), plan(plan), change_(mesh), heirs_(identity(mesh.nCells())),
      lineages_(mesh.nCells()), usedFaces_(mesh.nFaces()) {
    forAll(heirs_, cell) {
        lineages_[cell] = plan.lineages()[cell];
    }
    for (const std::vector<label>& family : plan.merges()) {
        const label first = family.front();
        lineages_[first] = lineages_[first].parent();
        for (const label cell : family) {
            if (cell != first) {
                heirs_[cell] = first;
                change_.removeCell(cell, first);
            }
        }
    }
}

label MeshEdit::addChild(label cell, label index) {
    const Lineage lineage = plan.lineages()[cell].child(index);
    if (index == 0) {
        lineages_[cell] = lineage;
        return cell;
    }
    lineages_.push_back(lineage);
    return change_.addCell(none, none, none, cell, mesh.cellZones().whichZone(cell));
}

label MeshEdit::addPoint(const point& position, label like) {
    return change_.addPoint(position, like, none, true);
}

void MeshEdit::removePoint(label point) {
    if (!change_.pointRemoved(point)) {
        change_.removePoint(point, none);
    }
}

void MeshEdit::setFace(face points, label inside, label outside, label from, label source) {
    bool flipped = source != none && mesh.faceOwner()[source] != from;
    if (outside != none && outside < inside) {
        points.flip();
        std::swap(inside, outside);
        flipped = !flipped;
    }
    if (source == none) {
        change_.addFace(points, inside, outside, none, none, none, false, none, none, false);
        return;
    }
    const label patch = mesh.boundaryMesh().whichPatch(source);
    const label zone = mesh.faceZones().whichZone(source);
    const bool zoneFlip =
        zone != none &&
        mesh.faceZones()[zone].flipMap()[mesh.faceZones()[zone].whichFace(source)] != flipped;
    if (usedFaces_.set(source)) {
        change_.modifyFace(points, source, inside, outside, flipped, patch, zone, zoneFlip);
    } else {
        change_.addFace(points, inside, outside, none, none, source, flipped, patch, zone,
                        zoneFlip);
    }
}

void MeshEdit::dropFace(label face, label into) {
    if (usedFaces_.set(face)) {
        change_.removeFace(face, into);
    }
}

std::vector<Lineage> MeshEdit::apply(polyMesh& target, autoPtr<mapPolyMesh>& map) {
    // Ordering the cells keeps neighbours close in memory.
    map = change_.changeMesh(target, false, true, true);
    std::vector<Lineage> lineages(target.nCells());
    const labelList& renumbered = map->reverseCellMap();
    forAll(renumbered, cell) {
        if (renumbered[cell] >= 0) {
            lineages[renumbered[cell]] = lineages_[cell];
        }
    }
    return lineages;
}

std::vector<direction> meshedAxes(const polyMesh& mesh) {
    std::vector<direction> axes;
    for (direction axis = 0; axis < vector::nComponents; ++axis) {
        if (mesh.geometricD()[axis] > 0) {
            axes.push_back(axis);
        }
    }
    return axes;
}

bool isLateral(const polyMesh& mesh, label face) {
    if (mesh.isInternalFace(face)) {
        return false;
    }
    const polyPatch& patch = mesh.boundaryMesh()[mesh.boundaryMesh().whichPatch(face)];
    return isType<emptyPolyPatch>(patch) || isType<wedgePolyPatch>(patch);
}

void refuseCell(const polyMesh& mesh, label cell, const char* reason) {
    FatalErrorInFunction << "Cell " << cell << " at " << mesh.cellCentres()[cell]
                         << " cannot be refined, as " << reason << "." << nl
                         << "planarRefineFvMesh needs one layer of cells between empty or wedge "
                         << "patches. Run checkMesh, and see that cellRoot, cellLevel and cellPath "
                         << "belong to this mesh." << exit(FatalError);
}

} // namespace Foam::ignisFoam
