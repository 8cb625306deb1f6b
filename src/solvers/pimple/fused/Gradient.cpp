// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/fused/Gradient.hpp"

#include "fvcGrad.H"

#include <cstring>

namespace Foam::ignisFoam::pimple::fused {

namespace {

/// A hash of the values. OpenFOAM's count of events would miss a write to single cells, as coded
/// function objects make them.
template <class Type>
std::uint64_t fingerprintOf(const Field<Type>& field) {
    constexpr std::uint64_t mixer = 0x9e3779b97f4a7c15; // odd, so that it loses no bit
    const auto mix = [](std::uint64_t hash, std::uint64_t bits) {
        hash = (hash ^ bits) * mixer;
        return hash ^ (hash >> 32);
    };
    const auto* const values = reinterpret_cast<const scalar*>(field.cdata());
    const std::size_t count = std::size_t(field.size()) * pTraits<Type>::nComponents;
    const auto bitsOf = [&](std::size_t i) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, values + i, sizeof(scalar));
        return bits;
    };
    std::uint64_t hashes[] = {1, 2, 3, 4}; // independent, so that the processor overlaps them
    std::size_t i = 0;
    for (; i + 4 <= count; i += 4) {
#pragma GCC unroll 4
        for (std::size_t k = 0; k < 4; ++k) {
            hashes[k] = mix(hashes[k], bitsOf(i + k));
        }
    }
    for (; i < count; ++i) {
        hashes[0] = mix(hashes[0], bitsOf(i));
    }
    return mix(mix(mix(mix(0, hashes[0]), hashes[1]), hashes[2]), hashes[3]);
}

void limitComponent(scalar& limiter, scalar rise, scalar fall, scalar change) {
    const scalar room = change > 0 ? rise : fall;
    if (mag(change) > SMALL && mag(room) < limiter * mag(change)) {
        limiter = room / change;
    }
}

void limitComponent(vector& limiter, const vector& rise, const vector& fall, const vector& change) {
    for (direction i = 0; i < vector::nComponents; ++i) {
        limitComponent(limiter[i], rise[i], fall[i], change[i]);
    }
}

vector limited(const vector& gradient, scalar limiter) {
    return limiter * gradient;
}

tensor limited(const tensor& gradient, const vector& limiter) {
    return {cmptMultiply(limiter, gradient.x()), cmptMultiply(limiter, gradient.y()),
            cmptMultiply(limiter, gradient.z())};
}

} // namespace

template <class Type>
void Gradient<Type>::borrow(const fvMesh& mesh, FieldLoan& loan) {
    if (!result_) {
        result_ = std::make_unique<WorkField<Result>>(mesh, "gradient");
    }
    borrows_ = true;
    loan.lend(*result_);
}

template <class Type>
const CellField<typename Gradient<Type>::Result>& Gradient<Type>::of(const CellField<Type>& field,
                                                                     const word& name) {
    if (!result_) {
        result_ = std::make_unique<WorkField<Result>>(field.mesh(), name);
    }
    result_->dimensions().reset(field.dimensions() / dimLength);
    const std::optional<GradientScheme> scheme = GradientScheme::read(field.mesh(), name);
    if (!scheme) {
        fingerprint_.reset();
        *result_ == fvc::grad(field, name)();
        return *result_;
    }
    const Sides<Type> values(field);
    if (borrows_) {
        sumInnerFaces(values);
    } else {
        restoreInnerSums(field, values);
    }
    addPatches(values);
    if (scheme->limit > 0) {
        fingerprint_.reset();
        limit(values, scheme->limit);
    }
    setPatches(field);
    return *result_;
}

template <class Type>
void Gradient<Type>::sumInnerFaces(const Sides<Type>& values) {
    const fvMesh& mesh = result_->mesh();
    const surfaceVectorField& areas = mesh.Sf();
    const surfaceScalarField& weights = mesh.weights();
    const scalarField& volumes = mesh.V();
    Field<Result>& sums = result_->primitiveFieldRef();
    std::memset(static_cast<void*>(sums.data()), 0, sums.size() * sizeof(Result));
    forEachInnerFace(mesh, [&](const InnerFace& face) {
        face.addOutflow(sums, face(areas) * interpolated(face, face(weights), values));
    });
    forEachCell(mesh, [&](label cell) { sums[cell] *= 1 / volumes[cell]; });
}

/// Takes the patches' part out of the result again, or starts anew if the field has changed.
template <class Type>
void Gradient<Type>::restoreInnerSums(const CellField<Type>& field, const Sides<Type>& values) {
    const std::uint64_t present = fingerprintOf(field.primitiveField());
    const bool changed = fingerprint_ != present;
    if (changed) {
        sumInnerFaces(values);
        fingerprint_ = present;
        innerSums_.resize(field.mesh().nFaces() - field.mesh().nInternalFaces());
    }
    Field<Result>& sums = result_->primitiveFieldRef();
    auto kept = innerSums_.begin();
    for (const fvPatch& patch : field.mesh().boundary()) {
        for (const label cell : patch.faceCells()) {
            if (changed) {
                *kept = sums[cell];
            } else {
                sums[cell] = *kept;
            }
            ++kept;
        }
    }
}

template <class Type>
void Gradient<Type>::addPatches(const Sides<Type>& values) {
    const fvMesh& mesh = result_->mesh();
    const surfaceVectorField& areas = mesh.Sf();
    const surfaceScalarField& weights = mesh.weights();
    const scalarField& volumes = mesh.V();
    Field<Result>& sums = result_->primitiveFieldRef();
    forEachBoundaryFace(mesh, [&](const auto& face) {
        sums[face.owner] +=
            (1 / volumes[face.owner] * face(areas)) * interpolated(face, face(weights), values);
    });
}

/// Scales each component's gradient until it takes no face beyond the values around the cell (Barth
/// and Jespersen, AIAA paper 89-0366). A coefficient below one widens those bounds.
template <class Type>
void Gradient<Type>::limit(const Sides<Type>& values, scalar coefficient) {
    const fvMesh& mesh = result_->mesh();
    for (Field<Type>* bound : {&rise_, &fall_, &limiter_}) {
        bound->resize(mesh.nCells());
        *bound = Zero;
    }
    const auto widen = [&](label cell, const Type& change) {
        rise_[cell] = max(rise_[cell], change);
        fall_[cell] = min(fall_[cell], change);
    };
    forEachSingleFace(mesh, [&](const auto& face) {
        const Type change = across(face, values);
        widen(face.owner, change);
        if constexpr (std::decay_t<decltype(face)>::inner) {
            widen(face.neighbour, -change);
        }
    });
    forEachCell(mesh, [&](label cell) {
        const Type margin = (1 / coefficient - 1) * (rise_[cell] - fall_[cell]);
        rise_[cell] += margin;
        fall_[cell] -= margin;
        limiter_[cell] = pTraits<Type>::one;
    });

    const vectorField& centres = mesh.C();
    const surfaceVectorField& faceCentres = mesh.Cf();
    Field<Result>& gradient = result_->primitiveFieldRef();
    forEachSingleFace(mesh, [&](const auto& face) {
        const auto limitIn = [&](label cell) {
            limitComponent(limiter_[cell], rise_[cell], fall_[cell],
                           (face(faceCentres) - centres[cell]) & gradient[cell]);
        };
        limitIn(face.owner);
        if constexpr (std::decay_t<decltype(face)>::inner) {
            limitIn(face.neighbour);
        }
    });
    forEachCell(mesh,
                [&](label cell) { gradient[cell] = limited(gradient[cell], limiter_[cell]); });
}

/// On a patch, the part along the normal is the boundary condition's.
template <class Type>
void Gradient<Type>::setPatches(const CellField<Type>& field) {
    result_->updatePatches();
    for (fvPatchField<Result>& gradient : result_->boundaryFieldRef()) {
        const fvPatch& patch = gradient.patch();
        if (patch.coupled()) {
            continue;
        }
        const tmp<Field<Type>> ofCondition = field.boundaryField()[patch.index()].snGrad();
        const Field<Type>& alongNormal = ofCondition();
        const vectorField& areas = patch.Sf();
        const scalarField& sizes = patch.magSf();
        forEachFaceOf<OuterFace>(patch, [&](const OuterFace& face) {
            const label f = face.index;
            const vector normal = 1 / sizes[f] * areas[f];
            gradient[f] += normal * (alongNormal[f] - (normal & gradient[f]));
        });
    }
}

template class Gradient<scalar>;
template class Gradient<vector>;

} // namespace Foam::ignisFoam::pimple::fused
