// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fvMesh.H"

namespace Foam::ignisFoam {

/// Whether fvSchemes asks for plain `Gauss linear` as the gradient of a field.
inline bool hasGaussLinearGradient(const fvMesh& mesh, const word& field) {
    const ITstream& entry = mesh.gradScheme("grad(" + field + ')');
    const auto has = [&](label i, const char* name) {
        return entry[i].isWord() && entry[i].wordToken() == name;
    };
    return entry.size() == 2 && has(0, "Gauss") && has(1, "linear");
}

} // namespace Foam::ignisFoam
