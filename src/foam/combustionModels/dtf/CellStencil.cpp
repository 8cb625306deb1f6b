// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/dtf/CellStencil.hpp"

#include "gradScheme.H"
#include "surfaceFields.H"

namespace Foam::ignisFoam {

CellStencil::CellStencil(const fvMesh& mesh)
    : mesh_(mesh), size_(mesh.V()), faceShare_(mesh.nCells(), 0) {
    // Half the sum of a cell's face areas, projected on a direction, is its section across it.
    const vectorField& areas = mesh.faceAreas();
    const cellList& cells = mesh.cells();
    const Vector<label> solved = mesh.geometricD();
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
        if (side.coupled()) {
            const Field<Type> across(side.patchNeighbourField());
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

scalarField CellStencil::subgridVelocity(const volVectorField& U, label passes) const {
    // Least squares is exact for a linear field on any mesh, and the curl is taken before the
    // smoothing, so that no mesh turns a dilatation into vorticity.
    IStringStream scheme("leastSquares");
    const tmp<volTensorField> gradient =
        fv::gradScheme<vector>::New(mesh_, scheme)().calcGrad(U, "DTF:grad(U)");
    volVectorField vorticity = workField<vector>();
    vectorField& curl = vorticity.primitiveFieldRef();
    forAll(curl, cell) {
        const tensor& g = gradient()[cell];
        curl[cell] = vector(g.yz() - g.zy(), g.zx() - g.xz(), g.xy() - g.yx());
    }
    smooth(vorticity, passes);

    const surfaceScalarField& area = mesh_.magSf();
    const surfaceScalarField& closeness = mesh_.nonOrthDeltaCoeffs();
    const auto conductance = [&](label patch, label face) {
        return patch < 0
                   ? area[face] * closeness[face]
                   : area.boundaryField()[patch][face] * closeness.boundaryField()[patch][face];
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
