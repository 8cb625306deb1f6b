// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/support/CoupledFaces.hpp"

#include "MeshObject.H"

namespace Foam::ignisFoam {

/// The faces whose normal is inclined to the line between their cells' centres, and the part k·∇q
/// of the normal gradient that a difference across them misses. It is that of the scheme
/// `corrected` with `Gauss linear` gradients, but visits only the cells beside such faces, and
/// passes one message for all fields. The mesh keeps this object until it changes.
class InclinedFaces : public MeshObject<fvMesh, GeometricMeshObject, InclinedFaces> {
public:
    TypeName("ignisInclinedFaces");

    /// Collective.
    explicit InclinedFaces(const fvMesh& mesh);

    /// Whether there are any, on any rank.
    bool any() const { return any_; }

    /// Whether findCorrections() can serve this mesh.
    bool supported() const { return coupled_.paired(); }

    /// Their labels in the mesh, in rising order.
    const labelList& faces() const { return faces_; }

    /// The cells beside them, and the place of each in that list.
    const std::vector<int>& cells() const { return cells_; }
    int placeOf(label cell) const { return places_[cell] - 1; }

    const CoupledFaces& coupled() const { return coupled_; }

    /// Calls work(index in faces(), patch, index in the patch) for those that are coupled.
    template <class Work>
    void forEachCoupledFace(Work work) const {
        label i = innerCount_;
        for (const label index : coupled_.patches()) {
            const fvPatch& patch = mesh().boundary()[index];
            for (; i < faces_.size() && faces_[i] < patch.start() + patch.size(); ++i) {
                work(i, patch, faces_[i] - patch.start());
            }
        }
    }

    /// Returns a row for each of faces(), with a value for each field. The next call replaces
    /// them. Collective.
    const scalar* findCorrections(const std::vector<const volScalarField*>& fields) const;

private:
    void findGradients(const volScalarField& field) const;

    const CoupledFaces coupled_;
    bool any_ = false;
    labelList faces_;
    label innerCount_ = 0;

    std::vector<int> cells_;

    /// For each cell, its place among those, from 1 on. All others share the place 0.
    labelList places_;
    labelList facesAround_; ///< the internal faces of those cells
    labelList patchesAround_;

    mutable vectorField gradients_; ///< times the volume, by place
    mutable scalarField corrections_;
    mutable scalarField sent_;
    mutable scalarField received_;
};

} // namespace Foam::ignisFoam
