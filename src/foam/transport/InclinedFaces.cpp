// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/transport/InclinedFaces.hpp"

#include "surfaceFields.H"

#include <algorithm>

namespace Foam::ignisFoam {

defineTypeNameAndDebug(InclinedFaces, 0);

InclinedFaces::InclinedFaces(const fvMesh& mesh)
    : MeshObject<fvMesh, GeometricMeshObject, InclinedFaces>(mesh), coupled_(mesh),
      places_(mesh.nCells(), 0) {
    // Less than this comes of the digits with which the points were written.
    constexpr scalar negligibleAngle = 1e-6;
    const auto include = [&](label cell) { places_[cell] = 1; };
    DynamicList<label> faces;
    const auto search = [&](const vectorField& vectors, label first) {
        forAll(vectors, i) {
            if (magSqr(vectors[i]) > sqr(negligibleAngle)) {
                faces.append(first + i);
                include(mesh.faceOwner()[first + i]);
                if (mesh.isInternalFace(first + i)) {
                    include(mesh.faceNeighbour()[first + i]);
                }
            }
        }
    };
    const surfaceVectorField& vectors = mesh.nonOrthCorrectionVectors();
    search(vectors, 0);
    innerCount_ = faces.size();
    for (const label patch : coupled_.patches()) {
        search(vectors.boundaryField()[patch], mesh.boundary()[patch].start());
    }
    faces_.transfer(faces);
    any_ = returnReduce(!faces_.empty(), orOp<bool>());
    forAll(places_, cell) {
        if (places_[cell] > 0) {
            cells_.push_back(cell);
            places_[cell] = cells_.size();
        }
    }

    const auto included = [&](label cell) { return places_[cell] > 0; };
    forAll(mesh.neighbour(), face) {
        if (included(mesh.owner()[face]) || included(mesh.neighbour()[face])) {
            faces.append(face);
        }
    }
    facesAround_.transfer(faces);
    for (const fvPatch& patch : mesh.boundary()) {
        if (std::any_of(patch.faceCells().begin(), patch.faceCells().end(), included)) {
            patchesAround_.append(patch.index());
        }
    }
}

void InclinedFaces::findGradients(const volScalarField& field) const {
    const fvMesh& mesh = field.mesh();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    const surfaceScalarField& weights = mesh.weights();
    const vectorField& areas = mesh.Sf();
    gradients_.resize(cells_.size() + 1);
    gradients_ = Zero;
    for (const label face : facesAround_) {
        const scalar beyond = field[neighbour[face]];
        const vector part = areas[face] * (beyond + weights[face] * (field[owner[face]] - beyond));
        gradients_[places_[owner[face]]] += part;
        gradients_[places_[neighbour[face]]] -= part;
    }
    for (const label patch : patchesAround_) {
        const fvPatchScalarField& values = field.boundaryField()[patch];
        const bool coupled = values.coupled();
        const tmp<scalarField> held = valuesBeyond(values);
        const scalarField& beyond = held();
        const scalarField& weight = weights.boundaryField()[patch];
        const labelUList& cells = values.patch().faceCells();
        const vectorField& area = values.patch().Sf();
        forAll(cells, f) {
            if (const label place = places_[cells[f]]; place > 0) {
                const scalar inside = coupled ? weight[f] * (field[cells[f]] - beyond[f]) : 0;
                gradients_[place] += area[f] * (beyond[f] + inside);
            }
        }
    }
}

/// On a coupled face each side finds its own cell's part, as a number, which no rotation changes.
const scalar*
InclinedFaces::findCorrections(const std::vector<const volScalarField*>& fields) const {
    const fvMesh& mesh = fields.front()->mesh();
    const surfaceVectorField& vectors = mesh.nonOrthCorrectionVectors();
    const surfaceScalarField& weights = mesh.weights();
    const scalarField& volume = mesh.V();
    const auto width = static_cast<label>(fields.size());
    corrections_.resize(faces_.size() * width);
    sent_.resize(coupled_.size() * width);
    received_.resize(sent_.size());
    sent_ = 0;

    const auto along = [&](const vector& direction, label cell) {
        return (direction & gradients_[places_[cell]]) / volume[cell];
    };
    const auto rowOf = [&](const fvPatch& patch, label f) {
        return (coupled_.first(patch.index()) + f) * width;
    };
    for (label k = 0; k < width; ++k) {
        findGradients(*fields[k]);
        for (label i = 0; i < innerCount_; ++i) {
            const label face = faces_[i];
            corrections_[i * width + k] =
                weights[face] * along(vectors[face], mesh.faceOwner()[face]) +
                (1 - weights[face]) * along(vectors[face], mesh.faceNeighbour()[face]);
        }
        forEachCoupledFace([&](label, const fvPatch& patch, label f) {
            sent_[rowOf(patch, f) + k] =
                weights.boundaryField()[patch.index()][f] *
                along(vectors.boundaryField()[patch.index()][f], patch.faceCells()[f]);
        });
    }
    coupled_.begin(sent_.cdata(), received_.data(), width);
    coupled_.finish();
    forEachCoupledFace([&](label i, const fvPatch& patch, label f) {
        const label row = rowOf(patch, f);
        for (label k = 0; k < width; ++k) {
            corrections_[i * width + k] = sent_[row + k] - received_[row + k];
        }
    });
    return corrections_.cdata();
}

} // namespace Foam::ignisFoam
