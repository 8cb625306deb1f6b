// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/ScalarConvection.hpp"
#include "solvers/common/Halo.hpp"

#include "surfaceFields.H"

namespace Foam::ignisFoam::pimple {

/// The mesh as the core's passes over the scalars see it, and the memory that they share.
class ScalarMesh final : public ignis::Surroundings {
public:
    /// Cells are moved between fields and rows so many at a time, which stay in the nearest cache.
    static constexpr label block = 32;

    explicit ScalarMesh(const fvMesh& caseMesh);

    ignis::ScalarConvection::Geometry geometry() const;

    /// Calls work(patch, index of its first face in the graph) for the patches with faces there.
    template <class Work>
    void forEachPatch(Work work) const {
        label first = mesh.nInternalFaces();
        for (const label patch : patches_) {
            work(patch, first);
            first += mesh.boundary()[patch].size();
        }
    }

    /// Calls work(first cell, last cell + 1) for each block.
    template <class Work>
    void forEachBlock(Work work) const {
        for (label first = 0; first < mesh.nCells(); first += block) {
            work(first, min(first + block, mesh.nCells()));
        }
    }

    /// Copies a face field into the order of the graph.
    void gather(const surfaceScalarField& field, std::vector<double>& values) const;

    void beginExchange(const ignis::Rows& sent, double* received) override;
    void finishExchange() override;
    void sum(double* values, std::size_t count) override;

    const fvMesh& mesh;
    const CoupledFaces coupled;

private:
    ignis::FaceGraph makeGraph() const;

    const labelList patches_; ///< the coupled ones first
    const Halo halo_;

public:
    const ignis::FaceGraph graph;
    ignis::ScratchRows scratch;
};

} // namespace Foam::ignisFoam::pimple
