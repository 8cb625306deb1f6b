// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fvMatrices.H"

namespace Foam::ignisFoam::pimple {

/// The cells whose temperature an fvOption has set. Compression does not heat them.
///
/// Whatever enters a fixed cell takes on that cell's specific volume at once. So the pressure
/// equation must balance its mass, where for other cells it balances the volumes on the faces.
struct HeldCells {
    labelList fixed;   ///< by a constraint, such as an igniter
    labelList limited; ///< by a correction, such as limitTemperature
};

/// Gives the cells their rows of another matrix, each divided by its entry of `divisor`.
void replaceRows(fvScalarMatrix& matrix, const labelUList& cells, const fvScalarMatrix& other,
                 const scalarField& divisor);

/// The user's controls for a symmetric matrix, with methods that do not need the symmetry.
dictionary withoutSymmetry(const dictionary& controls);

} // namespace Foam::ignisFoam::pimple
