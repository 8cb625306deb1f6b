// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/compat.hpp"

#include "scalarField.H"

#include <algorithm>

namespace Foam::ignisFoam {

inline void sumOverRanks(double* values, std::size_t count) {
    if (Pstream::parRun()) {
        scalarField sums(UList<scalar>(values, label(count)));
        Pstream::listCombineGather(sums, plusEqOp<scalar>());
        compat::broadcast(sums);
        std::copy(sums.begin(), sums.end(), values);
    }
}

} // namespace Foam::ignisFoam
