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

} // namespace

ScalarMesh::Tables::Tables(const ScalarMesh& mesh, const std::vector<const volScalarField*>& fields)
    : ScalarTables(mesh.graph, mesh.geometry_, fields.size(), mesh.arena) {
    packFields(fields, mesh.patches_, values);
}

ScalarMesh::ScalarMesh(const fvMesh& caseMesh, ignis::Arena& memory)
    : mesh(caseMesh), arena(memory), coupled(mesh), patches_(crossedPatches(mesh, coupled)),
      halo_(mesh), graph(makeGraph()) {
    const vectorField& centres = mesh.cellCentres();
    for (const label index : patches_) {
        const fvPatch& patch = mesh.boundary()[index];
        const vectorField step(patch.delta());
        forAll(patch, f) {
            outerAreas_.push_back(asPoint(patch.Sf()[f]));
            outerWeights_.push_back(patch.coupled() ? patch.weights()[f] : 0);
            if (patch.coupled()) {
                centresBeyond_.push_back(asPoint(centres[patch.faceCells()[f]] + step[f]));
            }
        }
    }
    static_assert(sizeof(ignis::Point) == sizeof(vector));
    geometry_ = {reinterpret_cast<const ignis::Point*>(centres.cdata()),
                 centresBeyond_.data(),
                 mesh.V().cdata(),
                 {reinterpret_cast<const ignis::Point*>(mesh.Sf().cdata()), outerAreas_.data()},
                 {mesh.weights().cdata(), outerWeights_.data()}};
}

ignis::FaceGraph ScalarMesh::makeGraph() const {
    std::vector<int> first(mesh.owner().begin(), mesh.owner().end());
    forEachPatch([&](label patch, label) {
        const labelUList& cells = mesh.boundary()[patch].faceCells();
        first.insert(first.end(), cells.begin(), cells.end());
    });
    return {std::size_t(mesh.nCells()), first,
            std::vector<int>(mesh.neighbour().begin(), mesh.neighbour().end()),
            std::size_t(coupled.size())};
}

ignis::OnFaces<const double> ScalarMesh::onFaces(const surfaceScalarField& field,
                                                 std::vector<double>& outer) const {
    outer.clear();
    for (const label patch : patches_) {
        const scalarField& part = field.boundaryField()[patch];
        outer.insert(outer.end(), part.begin(), part.end());
    }
    return {field.cdata(), outer.data()};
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
