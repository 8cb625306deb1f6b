// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "volFields.H"

namespace Foam::ignisFoam {

/// The operators of the thickened flame. They need no entry in fvSchemes, and take the gradient at
/// a boundary as zero, unless it is coupled or a mirror. Every rank must call them.
class CellStencil {
public:
    static constexpr label maxPasses = 1000; ///< of smoothing

    explicit CellStencil(const fvMesh& mesh);

    /// The size of each cell in the directions that are solved, m.
    const scalarField& size() const { return size_; }

    /// The number of those directions.
    label dimensions() const { return mesh_.nGeometricD(); }

    /// In each pass a cell keeps half of its value, and takes the rest equally across its faces.
    scalarField smoothed(const scalarField& values, label passes) const;

    /// Half the sum, over a cell's faces, of the product of two fields' differences. On cubes it is
    /// Δ² ∇a·∇b.
    scalarField differenceProduct(const scalarField& a, const scalarField& b) const;

    /// The mesh's smallest extent in a direction that is solved and not periodic, or GREAT.
    /// Its image in a symmetry plane counts too.
    scalar narrowestExtent() const;

    /// u' = 2 Δ³ |∇²(∇×u)|, with the vorticity smoothed first.
    scalarField subgridVelocity(const volVectorField& U, label passes) const;

private:
    template <class Type>
    GeometricField<Type, fvPatchField, volMesh> workField() const;

    /// The sum over a cell's faces of weight(patch or -1, face) × (the value across - its own).
    template <class Type, class Weight>
    void sumDifferences(GeometricField<Type, fvPatchField, volMesh>& field, Weight weight,
                        Field<Type>& sum) const;

    template <class Type>
    void smooth(GeometricField<Type, fvPatchField, volMesh>& field, label passes) const;

    const fvMesh& mesh_;
    scalarField size_;
    scalarField faceShare_;
};

} // namespace Foam::ignisFoam
