// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/support/CoupledFaces.hpp"

#include <memory>
#include <vector>

namespace Foam::ignisFoam {

/// A field that the registry does not know, with `calculated` or the constraint's own patches.
template <class Type>
std::unique_ptr<GeometricField<Type, fvPatchField, volMesh>> scratchField(const fvMesh& mesh,
                                                                          const word& name) {
    return std::make_unique<GeometricField<Type, fvPatchField, volMesh>>(
        IOobject(name, mesh.time().timeName(), mesh, IOobject::NO_READ, IOobject::NO_WRITE, false),
        mesh, dimensioned<Type>(dimless, Zero));
}

/// Numbers the boundary faces as rows that follow those of the cells, coupled patches first, and
/// brings values to the coupled ones from the cells beyond. OpenFOAM's patch fields carry them, so
/// processor, cyclic and AMI patches all work, with their rotations.
class Halo {
public:
    explicit Halo(const fvMesh& mesh);

    /// The patches in the order of their rows.
    const std::vector<label>& patches() const { return patches_; }
    label firstRow(label patch) const { return firstRow_[patch]; }
    label rows() const { return rows_; }
    label coupledFaces() const { return coupledFaces_; }

    /// Calls set(row, value) for each coupled face, with what get(cell) gives beyond it.
    template <class Type, class Get, class Set>
    void exchange(Get get, Set set) const {
        if (!anyCoupled_) {
            return;
        }
        auto& carrier = std::get<Carrier<Type>>(carriers_);
        if (!carrier) {
            carrier = scratchField<Type>(mesh_, "halo");
        }
        Field<Type>& cells = carrier->primitiveFieldRef();
        for (const fvPatch& patch : mesh_.boundary()) {
            if (patch.coupled()) {
                for (const label cell : patch.faceCells()) {
                    cells[cell] = get(cell);
                }
            }
        }
        // The other patches are left out, as a wedge's would cost a pass over all cells.
        evaluatePatches(carrier->boundaryFieldRef(),
                        [](const fvPatchField<Type>& values) { return values.coupled(); });
        for (const fvPatch& patch : mesh_.boundary()) {
            if (patch.coupled()) {
                const tmp<Field<Type>> beyond =
                    carrier->boundaryField()[patch.index()].patchNeighbourField();
                forAll(beyond(), face) {
                    set(firstRow_[patch.index()] + face, beyond()[face]);
                }
            }
        }
    }

private:
    template <class Type>
    using Carrier = std::unique_ptr<GeometricField<Type, fvPatchField, volMesh>>;

    const fvMesh& mesh_;
    std::vector<label> patches_;
    std::vector<label> firstRow_;
    label rows_;
    label coupledFaces_ = 0;
    bool anyCoupled_ = false; ///< on any rank
    mutable std::tuple<Carrier<scalar>, Carrier<vector>, Carrier<tensor>> carriers_;
};

inline Halo::Halo(const fvMesh& mesh)
    : mesh_(mesh), firstRow_(mesh.boundary().size()), rows_(mesh.nCells()) {
    for (const bool coupled : {true, false}) {
        for (const fvPatch& patch : mesh.boundary()) {
            if (patch.coupled() == coupled) {
                patches_.push_back(patch.index());
                firstRow_[patch.index()] = rows_;
                rows_ += patch.size();
                coupledFaces_ += coupled ? patch.size() : 0;
            }
        }
    }
    anyCoupled_ = returnReduce(coupledFaces_ > 0, orOp<bool>());
}

} // namespace Foam::ignisFoam
