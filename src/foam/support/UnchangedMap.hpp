// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "mapPolyMesh.H"
#include "polyMesh.H"

namespace Foam::ignisFoam {

/// The map of a mesh onto itself, with which to tell objects that they must look at it again.
/// OpenFOAM has a constructor for that, but in v1912 it crashes on a mesh with face zones.
inline mapPolyMesh unchangedMap(const polyMesh& mesh) {
    const auto identities = [](const auto& lists, auto sizeOf) {
        labelListList maps(lists.size());
        forAll(maps, i) {
            maps[i] = identity(sizeOf(lists[i]));
        }
        return maps;
    };
    const auto size = [](const auto& list) { return list.size(); };
    const auto points = [](const auto& patch) { return patch.nPoints(); };
    const auto zonePoints = [](const faceZone& zone) { return zone().nPoints(); };
    const polyBoundaryMesh& patches = mesh.boundaryMesh();
    labelList patchPoints(patches.size());
    forAll(patches, i) {
        patchPoints[i] = patches[i].nPoints();
    }
    const labelList pointMap(identity(mesh.nPoints()));
    const labelList faceMap(identity(mesh.nFaces()));
    const labelList cellMap(identity(mesh.nCells()));
    const List<objectMap> none;
    return mapPolyMesh(mesh, mesh.nPoints(), mesh.nFaces(), mesh.nCells(), pointMap, none, faceMap,
                       none, none, none, cellMap, none, none, none, none, pointMap, faceMap,
                       cellMap, labelHashSet(), identities(patches, points),
                       identities(mesh.pointZones(), size),
                       identities(mesh.faceZones(), zonePoints), identities(mesh.faceZones(), size),
                       identities(mesh.cellZones(), size), mesh.points(), patches.patchStarts(),
                       patchPoints, autoPtr<scalarField>());
}

} // namespace Foam::ignisFoam
