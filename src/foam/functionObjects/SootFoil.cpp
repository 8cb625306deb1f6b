// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/functionObjects/SootFoil.hpp"

#include "foam/mesh/MeshEdit.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/support/Input.hpp"

#include "IPstream.H"
#include "OPstream.H"

#include <algorithm>
#include <cmath>

namespace Foam::ignisFoam {

namespace {

using ignis::PeakRaster;

/// A file of 4 GB.
constexpr scalar mostPixels = 1e9;

boundBox boundsOf(const polyMesh& mesh, label cell) {
    boundBox bounds(boundBox::invertedBox);
    for (const label face : mesh.cells()[cell]) {
        bounds.add(mesh.points(), mesh.faces()[face]);
    }
    return bounds;
}

PeakRaster::Grid foilGrid(const PlanarRefineFvMesh& mesh, const dictionary& dict) {
    vector finest(vector::uniform(GREAT));
    forAll(mesh.levels(), cell) {
        const scalar share = std::exp2(mesh.levels()[cell] - mesh.maxRefinement());
        finest = min(finest, share * boundsOf(mesh, cell).span());
    }
    reduce(finest, minOp<vector>());

    std::vector<direction> axes = meshedAxes(mesh);
    if (axes.size() == 1) {
        axes = {0, std::max<direction>(axes.front(), 1)};
    }
    const boundBox& bounds = mesh.bounds();
    PeakRaster::Grid grid{};
    scalar pixels = 1;
    for (std::size_t a = 0; a < 2; ++a) {
        const direction axis = axes[a];
        const scalar spacing = readNumber(dict, "foilSpacing", Range::positive(), finest[axis]);
        const scalar count =
            mesh.geometricD()[axis] > 0 ? max(std::round(bounds.span()[axis] / spacing), 1.0) : 1;
        pixels *= count;
        grid.axes[a] = axis;
        grid.origin[a] = bounds.min()[axis];
        grid.spacing[a] = bounds.span()[axis] / count;
        grid.size[a] = static_cast<std::size_t>(min(count, mostPixels));
    }
    if (pixels > mostPixels) {
        FatalIOErrorInFunction(dict)
            << "The soot foil would have " << pixels << " pixels. Set a foilSpacing above "
            << max(grid.spacing[0], grid.spacing[1]) * std::sqrt(pixels / mostPixels) << " m."
            << exit(FatalIOError);
    }
    return grid;
}

} // namespace

SootFoil::SootFoil(const word& owner, const PlanarRefineFvMesh& mesh, const dictionary& dict)
    : MergeObserver(IOobject(owner + "Foil", mesh.time().timeName(), mesh)), mesh_(mesh),
      grid_(foilGrid(mesh, dict)), raster_(grid_),
      unpainted_(IOobject(owner + "Unpainted", mesh.time().timeName(), mesh), mesh,
                 dimensionedScalar(dimPressure, Zero)) {}

void SootFoil::resume(const fileName& folder, const scalarField& peaks) {
    const fileName file = folder / "foil.vtk";
    if (returnReduce(Pstream::master() && isFile(file), orOp<bool>())) {
        if (Pstream::master()) {
            guarded([&] { raster_.absorbFile(file); });
        }
        return;
    }
    WarningInFunction << file << " is missing. The soot foil goes on from pMax, which is blurred "
                      << "where the mesh is coarse." << endl;
    record(peaks);
}

void SootFoil::record(const scalarField& p) {
    forAll(p, cell) {
        unpainted_[cell] = max(unpainted_[cell], p[cell]);
    }
}

void SootFoil::paint(label cell) {
    std::vector<PeakRaster::Point> outline;
    const auto add = [&](const point& a, const point& b) {
        outline.push_back({a[grid_.axes[0]], b[grid_.axes[1]]});
    };
    if (mesh_.nGeometricD() == 1) {
        const direction axis = meshedAxes(mesh_).front();
        const boundBox own = boundsOf(mesh_, cell);
        point low = mesh_.bounds().min();
        point high = mesh_.bounds().max();
        low[axis] = own.min()[axis];
        high[axis] = own.max()[axis];
        add(low, low);
        add(high, low);
        add(high, high);
        add(low, high);
    } else {
        const labelList& faces = mesh_.cells()[cell];
        const label front = *std::find_if(faces.begin(), faces.end(),
                                          [&](label face) { return isLateral(mesh_, face); });
        for (const label vertex : mesh_.faces()[front]) {
            add(mesh_.points()[vertex], mesh_.points()[vertex]);
        }
    }
    raster_.raise(outline, std::exchange(unpainted_[cell], 0));
}

void SootFoil::beforeMerge(const std::vector<label>& siblings) {
    for (const label cell : siblings) {
        paint(cell);
    }
}

void SootFoil::writeTo(const fileName& folder) {
    forAll(unpainted_, cell) {
        paint(cell);
    }
    if (!Pstream::master()) {
        const std::vector<double> tiles = raster_.release();
        scalarList message(label(tiles.size()));
        std::copy(tiles.begin(), tiles.end(), message.begin());
        OPstream toMaster(Pstream::commsTypes::scheduled, Pstream::masterNo());
        toMaster << message;
        return;
    }
    for (int rank = 1; rank < Pstream::nProcs(); ++rank) {
        IPstream fromRank(Pstream::commsTypes::scheduled, rank);
        const scalarList tiles(fromRank);
        raster_.absorb({tiles.begin(), tiles.end()});
    }
    mkDir(folder);
    guarded([&] { raster_.write(folder / "foil.vtk"); });
}

} // namespace Foam::ignisFoam
