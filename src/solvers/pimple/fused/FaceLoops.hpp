// SPDX-License-Identifier: GPL-3.0-or-later
// Loops over faces whose body is written once, for inner faces and those of patches:
//
//     const Sides q(field);
//     forEachFace(mesh, [&](const auto& face) {
//         face.addOutflow(sums, face(flux) * face.interpolate(face(weights), q));
//     });
#pragma once

#include "cyclicFvPatch.H"
#include "extrapolatedCalculatedFvPatchFields.H"
#include "surfaceFields.H"
#include "volFields.H"

#include <vector>

namespace Foam::ignisFoam::pimple::fused {

template <class Type>
using CellField = GeometricField<Type, fvPatchField, volMesh>;

template <class Type>
using FaceField = GeometricField<Type, fvsPatchField, surfaceMesh>;

/// The header of a field that the registry does not know.
inline IOobject unregistered(const fvMesh& mesh, const word& name) {
    return {name, mesh.time().timeName(), mesh, IOobject::NO_READ, IOobject::NO_WRITE, false};
}

/// The values of a field on both sides of every face. Beyond a coupled face that is the value in
/// the cell there, and beyond any other boundary face the patch's own.
template <class Type>
class Sides {
public:
    explicit Sides(const CellField<Type>& field) : cells(field.cdata()) {
        for (const fvPatchField<Type>& patch : field.boundaryField()) {
            if (patch.coupled()) {
                neighbours_.push_back(patch.patchNeighbourField());
            }
            patches.push_back(patch.coupled() ? neighbours_.back()().cdata() : patch.cdata());
        }
    }

    const Type& operator[](label cell) const { return cells[cell]; }

    const Type* cells;
    std::vector<const Type*> patches;

private:
    std::vector<tmp<Field<Type>>> neighbours_;
};

struct InnerFace {
    static constexpr bool inner = true;
    static constexpr bool twoSided = true;

    label index;
    label owner;
    label neighbour;

    template <class Type>
    const Type& operator()(const FaceField<Type>& field) const {
        return field[index];
    }

    /// The caller sees to the field's old times, by calling its ref() before the loop.
    template <class Type>
    Type& ref(FaceField<Type>& field) const {
        return field[index];
    }

    template <class Type>
    const Type& beyond(const Sides<Type>& values) const {
        return values[neighbour];
    }

    /// `weight` is that of the owner.
    template <class Type>
    static Type blend(scalar weight, const Type& own, const Type& beyond) {
        return weight * (own - beyond) + beyond;
    }

    template <class Type>
    Type interpolate(scalar weight, const Sides<Type>& values) const {
        return blend(weight, values[owner], values[neighbour]);
    }

    /// Adds what leaves the owner to its sum, and takes it from the neighbour's.
    template <class Type>
    void addOutflow(UList<Type>& sums, const Type& outflow) const {
        sums[owner] += outflow;
        sums[neighbour] -= outflow;
    }

    void addToBoth(UList<scalar>& sums, scalar value) const {
        sums[owner] += value;
        sums[neighbour] += value;
    }
};

/// It has the members of InnerFace. Whatever lies beyond it keeps its own sums.
template <bool coupled>
struct PatchFace {
    static constexpr bool inner = false;
    static constexpr bool twoSided = coupled;

    label patch;
    label index;
    label owner;

    template <class Type>
    const Type& operator()(const FaceField<Type>& field) const {
        return field.boundaryField()[patch][index];
    }

    template <class Type>
    Type& ref(FaceField<Type>& field) const {
        return field.boundaryFieldRef(false)[patch][index];
    }

    template <class Type>
    const Type& beyond(const Sides<Type>& values) const {
        return values.patches[patch][index];
    }

    template <class Type>
    static Type blend(scalar weight, const Type& own, const Type& beyond) {
        if constexpr (coupled) {
            return weight * own + (1 - weight) * beyond;
        } else {
            return beyond;
        }
    }

    template <class Type>
    Type interpolate(scalar weight, const Sides<Type>& values) const {
        return blend(weight, values[owner], beyond(values));
    }

    template <class Type>
    void addOutflow(UList<Type>& sums, const Type& outflow) const {
        sums[owner] += outflow;
    }

    void addToBoth(UList<scalar>& sums, scalar value) const { sums[owner] += value; }
};

using CoupledFace = PatchFace<true>;
using OuterFace = PatchFace<false>;

template <class Face, class Type>
Type across(const Face& face, const Sides<Type>& values) {
    return face.beyond(values) - values[face.owner];
}

template <class Face, class Type>
const Type& upwindOf(const Face& face, scalar flux, const Sides<Type>& values) {
    const Type* const sides[] = {&face.beyond(values), &values[face.owner]};
    return *sides[flux > 0 ? 1 : 0]; // no branch, as the sign is often as good as random
}

/// Here and below, `flatten` inlines OpenFOAM's tensor algebra, whatever the size of the unit.
template <class Body>
[[gnu::flatten]] void forEachCell(const fvMesh& mesh, Body body) {
    const label count = mesh.nCells();
    for (label cell = 0; cell < count; ++cell) {
        body(cell);
    }
}

template <class Body>
[[gnu::flatten]] void forEachInnerFace(const fvMesh& mesh, Body body) {
    const label* const owner = mesh.owner().cdata();
    const label* const neighbour = mesh.neighbour().cdata();
    const label count = mesh.nInternalFaces();
    for (label f = 0; f < count; ++f) {
        body(InnerFace{f, owner[f], neighbour[f]});
    }
}

template <class Face, class Body>
[[gnu::flatten]] void forEachFaceOf(const fvPatch& patch, Body body) {
    const labelUList& cells = patch.faceCells();
    const label index = patch.index();
    forAll(cells, f) {
        body(Face{index, f, cells[f]});
    }
}

template <class Face, class Body>
void forEachPatchFace(const fvMesh& mesh, Body body) {
    for (const fvPatch& patch : mesh.boundary()) {
        if (patch.coupled() == Face::twoSided) {
            forEachFaceOf<Face>(patch, body);
        }
    }
}

template <class Body>
void forEachBoundaryFace(const fvMesh& mesh, Body body) {
    forEachPatchFace<CoupledFace>(mesh, body);
    forEachPatchFace<OuterFace>(mesh, body);
}

template <class Body>
void forEachTwoSidedFace(const fvMesh& mesh, Body body) {
    forEachInnerFace(mesh, body);
    forEachPatchFace<CoupledFace>(mesh, body);
}

template <class Body>
void forEachFace(const fvMesh& mesh, Body body) {
    forEachInnerFace(mesh, body);
    forEachBoundaryFace(mesh, body);
}

/// Sets the cells and patches of `result` to a formula of those of the other fields.
template <class Result, class Formula, class... Arguments>
void assignEverywhere(Result& result, Formula formula, const Arguments&... fields) {
    auto& cells = result.primitiveFieldRef();
    forEachCell(result.mesh(), [&](label cell) { cells[cell] = formula(fields[cell]...); });
    const auto assignPatch = [&](auto& values, const auto&... others) {
        forAll(values, f) {
            values[f] = formula(others[f]...);
        }
    };
    auto& patches = result.boundaryFieldRef();
    forAll(patches, patch) {
        assignPatch(patches[patch], fields.boundaryField()[patch]...);
    }
}

/// A field of the solver's own, whose patches extrapolate unless they are a constraint's.
template <class Type>
class WorkField : public CellField<Type> {
public:
    WorkField(const fvMesh& mesh, const word& name)
        : CellField<Type>(unregistered(mesh, name), mesh, dimensioned<Type>(dimless, Zero),
                          extrapolatedCalculatedFvPatchField<Type>::typeName) {}

    /// Makes the field fit for Sides, after its cells have changed. The patches that are not
    /// coupled keep their values unless it `extrapolates`. Those of cyclic ones are never read.
    void updatePatches(bool extrapolates = true) {
        constexpr auto overlapped = Pstream::commsTypes::nonBlocking;
        const label earlier = Pstream::nRequests();
        auto& patches = this->boundaryFieldRef();
        const auto exchanges = [](const fvPatchField<Type>& values) {
            return values.coupled() && !isA<cyclicFvPatch>(values.patch());
        };
        for (fvPatchField<Type>& values : patches) {
            if (exchanges(values)) {
                values.initEvaluate(overlapped);
            }
        }
        for (fvPatchField<Type>& values : patches) {
            if (extrapolates && !values.coupled()) {
                values.evaluate();
            }
        }
        if (Pstream::parRun()) {
            Pstream::waitRequests(earlier);
        }
        for (fvPatchField<Type>& values : patches) {
            if (exchanges(values)) {
                values.evaluate(overlapped);
            }
        }
    }
};

} // namespace Foam::ignisFoam::pimple::fused
