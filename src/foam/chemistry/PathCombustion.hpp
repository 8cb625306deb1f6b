// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/CombustionClosure.hpp"

namespace Foam::ignisFoam {

/// What our solvers may ask of a combustion model that holds a CombustionClosure.
class PathCombustion {
public:
    virtual ~PathCombustion() = default;
    virtual const CombustionClosure& closure() const = 0;
};

} // namespace Foam::ignisFoam
