// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/diagnostics/PeakRaster.hpp"
#include "foam/mesh/PlanarRefineFvMesh.hpp"

namespace Foam::ignisFoam {

/// The peak pressure as a picture with the pixels of a mesh's finest level. A field of the mesh
/// would blur where cells merge, so they are painted into the picture before they do.
class SootFoil final : public MergeObserver {
public:
    /// `owner` names the function object. Its keyword foilSpacing overrides the size of a pixel.
    SootFoil(const word& owner, const PlanarRefineFvMesh& mesh, const dictionary& dict);

    /// Goes on from the foil in a folder or, if there is none, from a field of peaks.
    void resume(const fileName& folder, const scalarField& peaks);

    void record(const scalarField& p);
    void beforeMerge(const std::vector<label>& siblings) override;

    /// Writes foil.vtk into a folder. Collective.
    void writeTo(const fileName& folder);

private:
    void paint(label cell);

    const PlanarRefineFvMesh& mesh_;
    const ignis::PeakRaster::Grid grid_;
    ignis::PeakRaster raster_;
    volScalarField::Internal unpainted_; ///< each cell's peak since it was last painted
};

} // namespace Foam::ignisFoam
