// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/dtf/CellStencil.hpp"

#include "cyclicPolyPatch.H"
#include "processorCyclicPolyPatch.H"
#include "surfaceFields.H"

namespace Foam::ignisFoam {

namespace {

bool isMirror(const fvPatch& patch) {
    return patch.type() == "symmetry" || patch.type() == "symmetryPlane";
}

tmp<scalarField> mirrored(const fvPatchScalarField& side) {
    return side.patchInternalField();
}

/// Of vorticity, which in a mirror keeps its normal component and reverses the others.
tmp<vectorField> mirrored(const fvPatchVectorField& side) {
    tmp<vectorField> image = side.patchInternalField();
    const vectorField normals(side.patch().nf());
    forAll(normals, face) {
        vector& value = image.ref()[face];
        value = 2 * (normals[face] & value) * normals[face] - value;
    }
    return image;
}

/// By least squares, which is exact for a linear field on any mesh. Every face has the same weight,
/// unlike in OpenFOAM's scheme, so that a cell at a mirror is treated as its image would have it.
vectorField curlOf(const volVectorField& U) {
    const fvMesh& mesh = U.mesh();
    const vectorField& centres = mesh.cellCentres();
    const Vector<label>& solved = mesh.solutionD();
    const symmTensor unsolved(solved.x() < 0, 0, 0, solved.y() < 0, 0, solved.z() < 0);
    symmTensorField spread(U.size(), unsolved);
    tensorField change(U.size(), Zero);
    const auto add = [&](label cell, const vector& distance, const vector& across) {
        const scalar weight = 1 / magSqr(distance);
        spread[cell] += weight * sqr(distance);
        change[cell] += (weight * distance) * (across - U[cell]);
    };
    forAll(mesh.neighbour(), face) {
        const label owner = mesh.owner()[face];
        const label neighbour = mesh.neighbour()[face];
        add(owner, centres[neighbour] - centres[owner], U[neighbour]);
        add(neighbour, centres[owner] - centres[neighbour], U[owner]);
    }
    for (const fvPatchVectorField& side : U.boundaryField()) {
        const fvPatch& patch = side.patch();
        const vectorField distance(side.coupled() ? patch.delta() : patch.Cf() - patch.Cn());
        const vectorField across(side.coupled() ? side.patchNeighbourField()() : side);
        forAll(across, face) {
            add(patch.faceCells()[face], distance[face], across[face]);
        }
    }
    vectorField curl(U.size());
    forAll(curl, cell) {
        const tensor g = inv(spread[cell]) & change[cell];
        curl[cell] = vector(g.yz() - g.zy(), g.zx() - g.xz(), g.xy() - g.yx());
    }
    return curl;
}

} // namespace

CellStencil::CellStencil(const fvMesh& mesh)
    : mesh_(mesh), size_(mesh.V()), faceShare_(mesh.nCells(), 0) {
    // Half the sum of a cell's face areas, projected on a direction, is its section across it.
    const vectorField& areas = mesh.faceAreas();
    const cellList& cells = mesh.cells();
    const Vector<label>& solved = mesh.geometricD();
    const scalar power = 1.0 / max(dimensions(), label(1));
    forAll(cells, cell) {
        vector section = Zero;
        for (const label face : cells[cell]) {
            section += 0.5 * cmptMag(areas[face]);
        }
        const scalar volume = size_[cell];
        for (direction d = 0; d < vector::nComponents; ++d) {
            size_[cell] *= solved[d] < 0 ? section[d] / volume : 1;
        }
        size_[cell] = std::pow(size_[cell], power);
    }

    forAll(mesh.neighbour(), face) {
        faceShare_[mesh.owner()[face]] += 1;
        faceShare_[mesh.neighbour()[face]] += 1;
    }
    for (const fvPatch& patch : mesh.boundary()) {
        forAll(patch, face) {
            faceShare_[patch.faceCells()[face]] += 1;
        }
    }
    for (scalar& share : faceShare_) {
        share = 0.5 / max(share, 1.0);
    }
}

template <class Type>
GeometricField<Type, fvPatchField, volMesh> CellStencil::workField() const {
    return {IOobject("DTF:work", mesh_.time().timeName(), mesh_, IOobject::NO_READ,
                     IOobject::NO_WRITE, false),
            mesh_, dimensioned<Type>(dimless, Zero)};
}

template <class Type, class Weight>
void CellStencil::sumDifferences(GeometricField<Type, fvPatchField, volMesh>& field, Weight weight,
                                 Field<Type>& sum) const {
    field.correctBoundaryConditions();
    sum = Zero;
    const labelUList& owner = mesh_.owner();
    const labelUList& neighbour = mesh_.neighbour();
    forAll(neighbour, face) {
        const Type difference = weight(-1, face) * (field[neighbour[face]] - field[owner[face]]);
        sum[owner[face]] += difference;
        sum[neighbour[face]] -= difference;
    }
    forAll(field.boundaryField(), patch) {
        const fvPatchField<Type>& side = field.boundaryField()[patch];
        if (side.coupled() || isMirror(side.patch())) {
            const Field<Type> across(side.coupled() ? side.patchNeighbourField() : mirrored(side));
            const labelUList& cells = side.patch().faceCells();
            forAll(across, face) {
                sum[cells[face]] += weight(patch, face) * (across[face] - field[cells[face]]);
            }
        }
    }
}

template <class Type>
void CellStencil::smooth(GeometricField<Type, fvPatchField, volMesh>& field, label passes) const {
    Field<Type> sum(field.size());
    for (label pass = 0; pass < passes; ++pass) {
        sumDifferences(
            field, [](label, label) { return 1.0; }, sum);
        Field<Type>& values = field.primitiveFieldRef();
        forAll(values, cell) {
            values[cell] += faceShare_[cell] * sum[cell];
        }
    }
}

scalarField CellStencil::smoothed(const scalarField& values, label passes) const {
    volScalarField field = workField<scalar>();
    field.primitiveFieldRef() = values;
    smooth(field, passes);
    return field.primitiveField();
}

scalarField CellStencil::differenceProduct(const scalarField& a, const scalarField& b) const {
    scalarField sum(a.size(), 0);
    const labelUList& owner = mesh_.owner();
    const labelUList& neighbour = mesh_.neighbour();
    forAll(neighbour, face) {
        const scalar half =
            0.5 * (a[neighbour[face]] - a[owner[face]]) * (b[neighbour[face]] - b[owner[face]]);
        sum[owner[face]] += half;
        sum[neighbour[face]] += half;
    }
    std::array<volScalarField, 2> fields{workField<scalar>(), workField<scalar>()};
    fields[0].primitiveFieldRef() = a;
    fields[1].primitiveFieldRef() = b;
    for (volScalarField& field : fields) {
        field.correctBoundaryConditions();
    }
    for (const fvPatch& patch : mesh_.boundary()) {
        if (patch.coupled()) {
            const scalarField acrossA(
                fields[0].boundaryField()[patch.index()].patchNeighbourField());
            const scalarField acrossB(
                fields[1].boundaryField()[patch.index()].patchNeighbourField());
            forAll(patch, face) {
                const label cell = patch.faceCells()[face];
                sum[cell] += 0.5 * (acrossA[face] - a[cell]) * (acrossB[face] - b[cell]);
            }
        }
    }
    return sum;
}

scalar CellStencil::narrowestExtent() const {
    // 1 for the directions that such patches face.
    const auto facedBy = [&](auto selects) {
        vector faced = Zero;
        for (const fvPatch& patch : mesh_.boundary()) {
            if (selects(patch)) {
                for (const vector& normal : patch.patch().faceNormals()) {
                    faced = max(faced, cmptMag(normal));
                }
            }
        }
        return returnReduce(faced, maxOp<vector>());
    };
    const vector mirrors = facedBy(isMirror);
    const vector periodic = facedBy([](const fvPatch& patch) {
        return isA<cyclicPolyPatch>(patch.patch()) || isA<processorCyclicPolyPatch>(patch.patch());
    });
    scalar extent = GREAT;
    for (direction d = 0; d < vector::nComponents; ++d) {
        if (mesh_.geometricD()[d] > 0 && periodic[d] < 0.5) {
            extent = min(extent, (mirrors[d] > 0.5 ? 2 : 1) * mesh_.bounds().span()[d]);
        }
    }
    return extent;
}

scalarField CellStencil::subgridVelocity(const volVectorField& U, label passes) const {
    // The curl comes before the smoothing, which on a graded mesh would bend a dilatation.
    volVectorField vorticity = workField<vector>();
    vorticity.primitiveFieldRef() = curlOf(U);
    smooth(vorticity, passes);

    const surfaceScalarField& area = mesh_.magSf();
    const surfaceScalarField& closeness = mesh_.nonOrthDeltaCoeffs();
    const auto conductance = [&](label patch, label face) {
        if (patch < 0) {
            return area[face] * closeness[face];
        }
        // A cell's image is twice as far away as the mirror.
        return area.boundaryField()[patch][face] * closeness.boundaryField()[patch][face] *
               (mesh_.boundary()[patch].coupled() ? 1 : 0.5);
    };
    vectorField sum(mesh_.nCells());
    sumDifferences(vorticity, conductance, sum);
    const scalarField& volume = mesh_.V();
    scalarField velocity(sum.size());
    forAll(velocity, cell) {
        velocity[cell] = 2 * pow3(size_[cell]) * mag(sum[cell]) / volume[cell];
    }
    return velocity;
}

} // namespace Foam::ignisFoam
