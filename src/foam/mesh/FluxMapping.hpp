// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "mapPolyMesh.H"
#include "surfaceFields.H"

#include <vector>

namespace Foam::ignisFoam {

/// Takes a mesh's fluxes through a change in which faces are split and joined, by keeping them per
/// unit area for its duration. A face inside an old cell has no flux to inherit. It gets none,
/// unless the settings name a velocity to interpolate:
///
///     correctFluxes ((phi U) (rhoPhi none));
///
/// In fields that are no fluxes, such a face takes the mean of those around it.
class FluxMapping {
public:
    /// To be made just before the change.
    FluxMapping(fvMesh& mesh, const dictionary& settings);

    /// To be called once the fields have been mapped.
    void restore(const mapPolyMesh& map) const;

private:
    fvMesh& mesh_;
    const dictionary& settings_;
    std::vector<surfaceScalarField*> fluxes_;
};

} // namespace Foam::ignisFoam
