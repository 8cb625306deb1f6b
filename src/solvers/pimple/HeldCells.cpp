// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/HeldCells.hpp"

namespace Foam::ignisFoam::pimple {

void replaceRows(fvScalarMatrix& matrix, const labelUList& cells, const fvScalarMatrix& other,
                 const scalarField& divisor) {
    const fvMesh& mesh = matrix.psi().mesh();
    const bitSet chosen(mesh.nCells(), cells);
    const auto replace = [&](scalarField& entries, const scalarField& others,
                             const labelUList& rows) {
        forAll(entries, i) {
            if (chosen.test(rows[i])) {
                entries[i] = others[i] / divisor[rows[i]];
            }
        }
    };
    replace(matrix.lower(), other.lower(), mesh.neighbour()); // first, as it copies the upper
    replace(matrix.upper(), other.upper(), mesh.owner());
    const labelList allCells(identity(mesh.nCells()));
    replace(matrix.diag(), other.diag(), allCells);
    replace(matrix.source(), other.source(), allCells);
    forAll(mesh.boundary(), patch) {
        const labelUList& rows = mesh.boundary()[patch].faceCells();
        // OpenFOAM v1912 offers these for writing only.
        auto& from = const_cast<fvScalarMatrix&>(other);
        replace(matrix.internalCoeffs()[patch], from.internalCoeffs()[patch], rows);
        replace(matrix.boundaryCoeffs()[patch], from.boundaryCoeffs()[patch], rows);
    }
}

dictionary withoutSymmetry(const dictionary& controls) {
    dictionary result(controls);
    const word solver = controls.get<word>("solver");
    if (solver == "GAMG" || solver == "smoothSolver") {
        result.set("smoother", word("symGaussSeidel"));
    } else {
        result.set("solver", word("PBiCGStab"));
        result.set("preconditioner", word("DILU"));
    }
    return result;
}

} // namespace Foam::ignisFoam::pimple
