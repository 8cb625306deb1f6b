// SPDX-License-Identifier: GPL-3.0-or-later
// OpenFOAM's fields as the core's rows.
#pragma once

#include "core/numerics/scalars/Transposition.hpp"
#include "foam/support/CoupledFaces.hpp"

#include <algorithm>

namespace Foam::ignisFoam {

inline ignis::Point asPoint(const vector& v) {
    return {v.x(), v.y(), v.z()};
}

/// Gives each field a column. The rows are those of the cells, and then what valuesBeyond() gives
/// on each of the patches.
inline void packFields(const std::vector<const volScalarField*>& fields, const labelUList& patches,
                       ignis::Rows& table) {
    const fvMesh& mesh = fields.front()->mesh();
    std::vector<const double*> columns;
    columns.reserve(fields.size());
    for (const volScalarField* field : fields) {
        columns.push_back(field->cdata());
    }
    ignis::rows::pack(columns, mesh.nCells(), table, 0);

    std::size_t first = mesh.nCells();
    for (const label index : patches) {
        const fvPatch& patch = mesh.boundary()[index];
        if (std::all_of(fields.begin(), fields.end(), [&](const volScalarField* field) {
                return isPlainCyclic(field->boundaryField()[index]);
            })) {
            const labelUList& cells = cellsBeyondCyclic(patch);
            forAll(cells, f) {
                std::copy_n(table[cells[f]], table.width(), table[first + f]);
            }
        } else {
            std::vector<tmp<scalarField>> beyond;
            beyond.reserve(fields.size());
            for (std::size_t k = 0; k < fields.size(); ++k) {
                beyond.push_back(valuesBeyond(fields[k]->boundaryField()[index]));
                columns[k] = beyond.back()().cdata();
            }
            ignis::rows::pack(columns, patch.size(), table, first);
        }
        first += patch.size();
    }
}

} // namespace Foam::ignisFoam
