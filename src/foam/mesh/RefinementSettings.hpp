// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/support/CaseDictionary.hpp"

#include "fvMesh.H"

namespace Foam::ignisFoam {

/// The entries of constant/dynamicMeshDict, or of the block that OpenFOAM's refinement allows
/// there.
inline dictionary refinementSettings(const fvMesh& mesh) {
    dictionary settings = constantDictionary(mesh, "dynamicMeshDict");
    const word block = "dynamicRefineFvMeshCoeffs";
    if (settings.isDict(block)) {
        const dictionary inner(settings.subDict(block));
        settings.remove(block);
        settings.merge(inner);
    }
    return settings;
}

/// The log's line after a change of the mesh. Collective.
inline void reportMesh(const fvMesh& mesh, scalar imbalance) {
    Info << "Mesh: " << returnReduce(mesh.nCells(), sumOp<label>()) << " cells";
    if (Pstream::parRun()) {
        Info << ", imbalance " << imbalance;
    }
    Info << endl;
}

} // namespace Foam::ignisFoam
