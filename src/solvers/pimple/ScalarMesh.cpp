// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/ScalarMesh.hpp"

#include "foam/support/SumOverRanks.hpp"

namespace Foam::ignisFoam::pimple {

namespace {

/// No scalar crosses a wedge or a plane of symmetry, nor differs there from its cell.
labelList crossedPatches(const fvMesh& mesh, const CoupledFaces& coupled) {
    labelList patches(coupled.patches());
    for (const fvPatch& patch : mesh.boundary()) {
        if (!patch.coupled() && !fvPatch::constraintType(patch.type())) {
            patches.append(patch.index());
        }
    }
    return patches;
}

ignis::ScalarConvection::Point asPoint(const vector& v) {
    return {v.x(), v.y(), v.z()};
}

} // namespace

ScalarMesh::ScalarMesh(const fvMesh& caseMesh)
    : mesh(caseMesh), coupled(mesh), patches_(crossedPatches(mesh, coupled)), halo_(mesh),
      graph(makeGraph()) {}

ignis::FaceGraph ScalarMesh::makeGraph() const {
    std::vector<int> first(mesh.owner().begin(), mesh.owner().end());
    forEachPatch([&](label patch, label) {
        const labelUList& cells = mesh.boundary()[patch].faceCells();
        first.insert(first.end(), cells.begin(), cells.end());
    });
    first.shrink_to_fit();
    return {std::size_t(mesh.nCells()), std::move(first),
            std::vector<int>(mesh.neighbour().begin(), mesh.neighbour().end()),
            std::size_t(coupled.size())};
}

ignis::ScalarConvection::Geometry ScalarMesh::geometry() const {
    ignis::ScalarConvection::Geometry result;
    result.positions.resize(graph.cells() + graph.coupledFaces());
    result.inverseVolumes.resize(graph.cells());
    result.areas.resize(graph.faces());
    gather(mesh.weights(), result.weights);
    const vectorField& centres = mesh.cellCentres();
    forAll(centres, cell) {
        result.positions[cell] = asPoint(centres[cell]);
        result.inverseVolumes[cell] = 1 / mesh.V()[cell];
    }
    std::transform(mesh.Sf().begin(), mesh.Sf().end(), result.areas.begin(), asPoint);
    forEachPatch([&](label index, label first) {
        const fvPatch& patch = mesh.boundary()[index];
        const vectorField step(patch.delta());
        forAll(patch, f) {
            result.areas[first + f] = asPoint(patch.Sf()[f]);
            if (patch.coupled()) {
                result.positions[graph.rowBeyond(first + f)] =
                    asPoint(centres[patch.faceCells()[f]] + step[f]);
            } else {
                result.weights[first + f] = 0;
            }
        }
    });
    return result;
}

void ScalarMesh::gather(const surfaceScalarField& field, std::vector<double>& values) const {
    values.resize(graph.faces());
    std::copy(field.begin(), field.end(), values.begin());
    forEachPatch([&](label patch, label first) {
        const scalarField& part = field.boundaryField()[patch];
        std::copy(part.begin(), part.end(), values.begin() + first);
    });
}

/// Where faces are not paired, only values of cells can be passed on, a column at a time.
void ScalarMesh::beginExchange(const ignis::Rows& sent, double* received) {
    const std::size_t width = sent.width();
    if (coupled.paired()) {
        coupled.begin(sent[0], received, width);
        return;
    }
    const auto faceOf = [&](label cell) {
        return graph.links()[graph.spans()[cell].coupled].face - graph.innerFaces();
    };
    for (std::size_t k = 0; k < width; ++k) {
        halo_.exchange<scalar>(
            [&](label cell) { return sent[faceOf(cell)][k]; },
            [&](label row, scalar value) { received[(row - mesh.nCells()) * width + k] = value; });
    }
}

void ScalarMesh::finishExchange() {
    if (coupled.paired()) {
        coupled.finish();
    }
}

void ScalarMesh::sum(double* values, std::size_t count) {
    sumOverRanks(values, count);
}

} // namespace Foam::ignisFoam::pimple
