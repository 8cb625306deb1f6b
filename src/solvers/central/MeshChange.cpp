// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/MeshChange.hpp"

#include "foam/mesh/RefinementSettings.hpp"
#include "foam/support/Input.hpp"
#include "foam/support/OutputField.hpp"

#include "fvOptions.H"

namespace Foam::ignisFoam::central {

namespace {

/// Raises each cell's result to the measure of its value and that of any neighbour.
template <class Measure>
void raiseToNeighbours(const volScalarField& field, Measure measure, scalarField& result) {
    const fvMesh& mesh = field.mesh();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    forAll(neighbour, face) {
        const scalar value = measure(field[owner[face]], field[neighbour[face]]);
        result[owner[face]] = max(result[owner[face]], value);
        result[neighbour[face]] = max(result[neighbour[face]], value);
    }
    for (const fvPatchScalarField& patch : field.boundaryField()) {
        if (patch.coupled()) {
            const scalarField beyond(patch.patchNeighbourField());
            forAll(beyond, face) {
                const label cell = patch.patch().faceCells()[face];
                result[cell] = max(result[cell], measure(field[cell], beyond[face]));
            }
        }
    }
}

/// OpenFOAM reads a cellSet again after each change of the mesh, with the numbers of the first.
void warnOfCellSets(const fvMesh& mesh) {
    const dictionary& options = fv::options::New(mesh);
    for (const entry& option : options.optionalSubDict("options")) {
        if (!option.isDict()) {
            continue;
        }
        const dictionary& given = option.dict();
        const word type = given.getOrDefault("type", word::null);
        if (given.optionalSubDict(type + "Coeffs").getOrDefault("selectionMode", word::null) ==
            "cellSet") {
            IOWarningInFunction(given) << "A cellSet does not follow a mesh that refines, so "
                                       << option.keyword() << " will act on the wrong cells. "
                                       << "Use 'selectionMode cellZone'." << endl;
        }
    }
}

} // namespace

MeshChange::MeshChange(dynamicFvMesh& mesh, FlowState& state)
    : mesh_(mesh), planar_(dynamic_cast<PlanarRefineFvMesh*>(&mesh)), state_(state) {
    if (!mesh.dynamic()) {
        return;
    }
    const dictionary refinement = refinementSettings(mesh);
    if (refinement.found("refineInterval")) {
        warnOfCellSets(mesh);
    }
    if (refinement.lookupOrDefault<word>("field", word::null) == "frontIndicator") {
        refineInterval_ = readNumber<label>(refinement, "refineInterval", Range::atLeast(0));
        indicator_ = outputField(mesh, "frontIndicator", dimless);
    }
}

void MeshChange::updateIndicator() {
    if (refineInterval_ == 0 || mesh_.time().timeIndex() % refineInterval_ != 0) {
        return;
    }
    scalarField level(mesh_.nCells(), Zero);
    const auto relativeJump = [](scalar a, scalar b) { return 2 * mag(a - b) / (a + b); };
    raiseToNeighbours(state_.gas.thermo().p(), relativeJump, level);
    raiseToNeighbours(state_.gas.thermo().T(), relativeJump, level);
    for (const volScalarField* Y : state_.gas.fractions()) {
        raiseToNeighbours(
            *Y, [](scalar a, scalar b) { return mag(a - b); }, level);
    }
    // The mark is widened so that a front stays inside it until the mesh is next refined. At a
    // stable Courant number, a front takes more than this many steps to cross a cell. Our own mesh
    // widens the mark by itself.
    constexpr label stepsPerCell = 2;
    for (label layers = planar_ != nullptr ? 0 : 1 + refineInterval_ / stepsPerCell;; --layers) {
        indicator_->primitiveFieldRef() = level;
        indicator_->correctBoundaryConditions();
        if (layers == 0) {
            break;
        }
        raiseToNeighbours(
            *indicator_, [](scalar a, scalar b) { return max(a, b); }, level);
    }
}

template <class Action>
void MeshChange::carryThrough(Action action) {
    updateIndicator();

    // OpenFOAM maps registered fields, by volume where it merges cells, which conserves these.
    const std::size_t places = slot::species + state_.gas.fractions().size();
    PtrList<volScalarField::Internal> carried(places);
    forAll(carried, place) {
        carried.set(place, new volScalarField::Internal(
                               IOobject("conserved" + name(place), mesh_.time().timeName(), mesh_),
                               mesh_, dimless));
        forAll(carried[place], cell) {
            carried[place][cell] = state_.conserved()[cell][place];
        }
    }

    action();

    if (mesh_.topoChanging()) {
        Rows rows;
        rows.resize(mesh_.nCells(), state_.width());
        forAll(carried, place) {
            forAll(carried[place], cell) {
                rows[cell][place] = carried[place][cell];
            }
        }
        state_.commitOrStop(rows, "the change of the mesh", "Check the settings of the mesh.");
    } else if (mesh_.moving()) {
        state_.U.correctBoundaryConditions();
    }
}

bool MeshChange::beforeRun() {
    if (planar_ == nullptr || !planar_->due()) {
        return false;
    }
    bool changed = true;
    for (label pass = 0; changed && pass < planar_->maxRefinement(); ++pass) {
        carryThrough([&] { changed = planar_->adapt(); });
    }
    return mesh_.changing();
}

bool MeshChange::beforeStep() {
    if (!mesh_.dynamic() || planar_ != nullptr) {
        return false;
    }
    carryThrough([&] { mesh_.update(); });
    return mesh_.changing();
}

bool MeshChange::afterStep() {
    if (planar_ == nullptr) {
        return false;
    }
    if (planar_->due()) {
        carryThrough([&] { mesh_.update(); });
    } else {
        mesh_.update();
    }
    return mesh_.changing();
}

} // namespace Foam::ignisFoam::central
