// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/support/FieldRows.hpp"
#include "solvers/common/Halo.hpp"

#include "surfaceFields.H"

namespace Foam::ignisFoam::pimple {

/// The mesh as the core's passes over the scalars see it.
class ScalarMesh final : public ignis::Surroundings {
public:
    /// The present values of some fields, as rows.
    struct Tables : ignis::ScalarTables {
        Tables(const ScalarMesh& mesh, const std::vector<const volScalarField*>& fields);
    };

    ScalarMesh(const fvMesh& caseMesh, ignis::Arena& memory);

    /// Calls work(patch, index of its first face in the graph) for the patches with faces there.
    template <class Work>
    void forEachPatch(Work work) const {
        label first = mesh.nInternalFaces();
        for (const label patch : patches_) {
            work(patch, first);
            first += mesh.boundary()[patch].size();
        }
    }

    /// A face field in the order of the graph. Its outer faces are copied to `outer`.
    ignis::OnFaces<const double> onFaces(const surfaceScalarField& field,
                                         std::vector<double>& outer) const;

    void beginExchange(const ignis::Rows& sent, double* received) override;
    void finishExchange() override;
    void sum(double* values, std::size_t count) override;

    const fvMesh& mesh;
    ignis::Arena& arena;
    const CoupledFaces coupled;

private:
    ignis::FaceGraph makeGraph() const;

    const labelList patches_; ///< the coupled ones first
    const Halo halo_;
    std::vector<ignis::Point> centresBeyond_;
    std::vector<ignis::Point> outerAreas_;
    std::vector<double> outerWeights_;
    ignis::CellGeometry geometry_;

public:
    const ignis::FaceGraph graph;
};

} // namespace Foam::ignisFoam::pimple
