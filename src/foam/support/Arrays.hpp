// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "scalarField.H"

#include <vector>

namespace Foam::ignisFoam {

/// Fields as the batches of the core take them.
inline std::vector<double*> arraysOf(std::vector<scalarField>& fields) {
    std::vector<double*> arrays;
    arrays.reserve(fields.size());
    for (scalarField& field : fields) {
        arrays.push_back(field.data());
    }
    return arrays;
}

} // namespace Foam::ignisFoam
