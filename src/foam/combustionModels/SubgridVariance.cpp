// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/combustionModels/SubgridVariance.hpp"

#include "surfaceFields.H"
#include "volFields.H"
#include "extrapolatedCalculatedFvPatchFields.H"

namespace Foam::ignisFoam {

namespace {

/// The filter of the difference from a cell's own value, and of its square. Differences lose none
/// of a small variance to round-off.
struct FilteredDifference {
    scalarField mean;
    scalarField meanSquare;
};

/// A field of these cell values whose coupled patches are up to date.
volScalarField withNeighbours(const fvMesh& mesh, const scalarField& values) {
    volScalarField field(IOobject("filtered", mesh.time().timeName(), mesh, IOobject::NO_READ,
                                  IOobject::NO_WRITE, false),
                         mesh, dimensionedScalar(dimless, Zero),
                         extrapolatedCalculatedFvPatchScalarField::typeName);
    field.primitiveFieldRef() = values;
    field.correctBoundaryConditions();
    return field;
}

/// Calls use(cell, difference, 1/distance) for each face of each cell.
template <class Use>
void forEachDifference(const volScalarField& f, Use use) {
    const fvMesh& mesh = f.mesh();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    const surfaceScalarField& closeness = mesh.deltaCoeffs();
    forAll(neighbour, face) {
        const scalar difference = f[neighbour[face]] - f[owner[face]];
        use(owner[face], difference, closeness[face]);
        use(neighbour[face], -difference, closeness[face]);
    }
    // A thermo works out T on a processor patch anew, so it is not quite the neighbour's.
    const volScalarField exchanged = withNeighbours(mesh, f);
    forAll(mesh.boundary(), patch) {
        const fvPatchScalarField& side = exchanged.boundaryField()[patch];
        const scalarField across =
            side.coupled() ? side.patchNeighbourField()() : f.boundaryField()[patch];
        forAll(across, face) {
            const label cell = side.patch().faceCells()[face];
            use(cell, across[face] - f[cell], closeness.boundaryField()[patch][face]);
        }
    }
}

FilteredDifference filterDifference(const volScalarField& f) {
    const fvMesh& mesh = f.mesh();
    FilteredDifference result{scalarField(f.size(), 0), scalarField(f.size(), 0)};
    forEachDifference(f, [&](label cell, scalar difference, scalar /*closeness*/) {
        result.mean[cell] += difference;
        result.meanSquare[cell] += difference * difference;
    });

    const cellList& cells = mesh.cells();
    forAll(cells, cell) {
        const scalar weight = 0.5 / cells[cell].size();
        result.mean[cell] *= weight;
        result.meanSquare[cell] *= weight;
    }
    return result;
}

} // namespace

scalarField similarityVariance(const volScalarField& f) {
    FilteredDifference difference = filterDifference(f);
    forAll(f, cell) {
        difference.meanSquare[cell] -= sqr(difference.mean[cell]);
    }
    return difference.meanSquare;
}

scalarField squaredGradient(const volScalarField& f) {
    scalarField sum(f.size(), 0);
    forEachDifference(f, [&](label cell, scalar difference, scalar closeness) {
        sum[cell] += sqr(difference * closeness);
    });
    forAll(sum, cell) {
        sum[cell] *= 3.0 / f.mesh().cells()[cell].size();
    }
    return sum;
}

scalarField residualVariance(const volScalarField& f) {
    scalarField variance = filterDifference(f).mean;
    variance *= variance;
    variance += filterDifference(withNeighbours(f.mesh(), variance)).mean;
    return variance;
}

} // namespace Foam::ignisFoam
