// SPDX-License-Identifier: GPL-3.0-or-later
// The kinds of face that the loops of FaceLoops.hpp hand to their bodies. All read and write fields
// by the same names.
#pragma once

#include "solvers/pimple/fused/Pairs.hpp"

#include "surfaceFields.H"
#include "volFields.H"

#include <array>
#include <vector>

namespace Foam::ignisFoam::pimple::fused {

template <class Type>
using CellField = GeometricField<Type, fvPatchField, volMesh>;

template <class Type>
using FaceField = GeometricField<Type, fvsPatchField, surfaceMesh>;

using LabelPair = std::array<label, 2>;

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
    auto operator[](const LabelPair& two) const { return pairOf(cells[two[0]], cells[two[1]]); }

    const Type* cells;
    std::vector<const Type*> patches;

private:
    std::vector<tmp<Field<Type>>> neighbours_;
};

struct InnerFace {
    using Number = scalar;
    static constexpr bool inner = true;
    static constexpr bool twoSided = true;

    label index;
    label owner;
    label neighbour;

    /// Of a field, or of the entries of a matrix.
    template <class Type>
    const Type& operator()(const UList<Type>& values) const {
        return values[index];
    }

    /// The caller sees to a field's old times, by calling its ref() before the loop.
    void set(UList<scalar>& values, scalar value) const { values[index] = value; }

    template <class Type>
    const Type& beyond(const Sides<Type>& values) const {
        return values[neighbour];
    }

    /// Without a branch, as the sign of a flux is often as good as random.
    label upwindCell(scalar flux) const {
        return neighbour + label(flux > 0) * (owner - neighbour);
    }

    template <class Type>
    const Type& upwind(scalar flux, const Sides<Type>& values) const {
        return values[upwindCell(flux)];
    }

    template <class Type>
    void add(UList<Type>& sums, const Type& toOwner, const Type& toNeighbour) const {
        sums[owner] += toOwner;
        sums[neighbour] += toNeighbour;
    }

    /// Adds what leaves the owner to its sum, and takes it from the neighbour's.
    template <class Type>
    void addOutflow(UList<Type>& sums, const Type& outflow) const {
        sums[owner] += outflow;
        sums[neighbour] -= outflow;
    }
};

/// Two inner faces that follow each other. Its numbers are pairs.
struct InnerFacePair {
    using Number = Pair;
    static constexpr bool inner = true;
    static constexpr bool twoSided = true;

    /// A loop reads more arrays than the processor follows by itself, so it asks this far ahead.
    static constexpr label facesAhead = 48;

    label index;
    LabelPair owner;
    LabelPair neighbour;

    InnerFace one(int i) const { return {index + i, owner[i], neighbour[i]}; }

    template <class Type>
    auto operator()(const UList<Type>& values) const {
        const Type* const first = &values[index];
        __builtin_prefetch(first + facesAhead);
        return pairOf(first[0], first[1]);
    }

    void set(UList<scalar>& values, Pair value) const { value.store(&values[index]); }

    template <class Type>
    auto beyond(const Sides<Type>& values) const {
        return values[neighbour];
    }

    template <class Type>
    auto upwind(Pair flux, const Sides<Type>& values) const {
        return values[LabelPair{one(0).upwindCell(flux[0]), one(1).upwindCell(flux[1])}];
    }

    void add(UList<scalar>& sums, Pair toOwner, Pair toNeighbour) const {
        one(0).add(sums, toOwner[0], toNeighbour[0]);
        one(1).add(sums, toOwner[1], toNeighbour[1]);
    }

    template <class Type, class Both>
    void addOutflow(UList<Type>& sums, const Both& outflow) const {
        one(0).addOutflow(sums, outflow[0]);
        one(1).addOutflow(sums, outflow[1]);
    }
};

/// Whatever lies beyond it keeps its own sums.
template <bool coupled>
struct PatchFace {
    using Number = scalar;
    static constexpr bool inner = false;
    static constexpr bool twoSided = coupled;

    label patch;
    label index;
    label owner;

    template <class Type>
    const Type& operator()(const FaceField<Type>& field) const {
        return field.boundaryField()[patch][index];
    }

    void set(surfaceScalarField& field, scalar value) const {
        field.boundaryFieldRef(false)[patch][index] = value;
    }

    template <class Type>
    const Type& beyond(const Sides<Type>& values) const {
        return values.patches[patch][index];
    }

    template <class Type>
    const Type& upwind(scalar flux, const Sides<Type>& values) const {
        return flux > 0 ? values[owner] : beyond(values);
    }

    void add(UList<scalar>& sums, scalar toOwner, scalar /*toNeighbour*/) const {
        sums[owner] += toOwner;
    }

    template <class Type>
    void addOutflow(UList<Type>& sums, const Type& outflow) const {
        sums[owner] += outflow;
    }
};

using CoupledFace = PatchFace<true>;
using OuterFace = PatchFace<false>;

/// scalar or Pair, for the argument of a loop's body: `NumberOf<decltype(face)>`.
template <class Face>
using NumberOf = typename std::decay_t<Face>::Number;

/// The value on the face, where `weight` is that of the owner.
template <class Face, class Type>
Type blend(const Face& /*face*/, NumberOf<Face> weight, const Type& own, const Type& beyond) {
    if constexpr (Face::inner) {
        return weight * (own - beyond) + beyond;
    } else if constexpr (Face::twoSided) {
        return weight * own + (1 - weight) * beyond;
    } else {
        return beyond;
    }
}

template <class Face, class Type>
auto interpolated(const Face& face, NumberOf<Face> weight, const Sides<Type>& values) {
    return blend(face, weight, values[face.owner], face.beyond(values));
}

template <class Face, class Type>
auto across(const Face& face, const Sides<Type>& values) {
    return face.beyond(values) - values[face.owner];
}

} // namespace Foam::ignisFoam::pimple::fused
