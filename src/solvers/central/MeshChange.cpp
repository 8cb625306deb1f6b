// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/MeshChange.hpp"

#include "foam/support/CaseDictionary.hpp"
#include "foam/support/Input.hpp"
#include "foam/support/OutputField.hpp"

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

} // namespace

MeshChange::MeshChange(dynamicFvMesh& mesh, FlowState& state) : mesh_(mesh), state_(state) {
    if (!mesh.dynamic()) {
        return;
    }
    const dictionary properties = constantDictionary(mesh, "dynamicMeshDict");
    const dictionary& refinement = properties.optionalSubDict("dynamicRefineFvMeshCoeffs");
    if (refinement.lookupOrDefault<word>("field", word::null) == "frontIndicator") {
        refineInterval_ = readNumber<label>(refinement, "refineInterval", Range::atLeast(0));
        indicator_ = outputField(mesh, "frontIndicator", dimless);
    }
}

void MeshChange::updateIndicator() {
    scalarField level(mesh_.nCells(), Zero);
    const auto relativeJump = [](scalar a, scalar b) { return 2 * mag(a - b) / (a + b); };
    raiseToNeighbours(state_.gas.thermo().p(), relativeJump, level);
    raiseToNeighbours(state_.gas.thermo().T(), relativeJump, level);
    for (const volScalarField* Y : state_.gas.fractions()) {
        raiseToNeighbours(
            *Y, [](scalar a, scalar b) { return mag(a - b); }, level);
    }
    // The mark is widened so that a front stays inside it until the mesh is next refined. At a
    // stable Courant number, a front takes more than this many steps to cross a cell.
    constexpr label stepsPerCell = 2;
    for (label layers = 1 + refineInterval_ / stepsPerCell;; --layers) {
        indicator_->primitiveFieldRef() = level;
        indicator_->correctBoundaryConditions();
        if (layers == 0) {
            break;
        }
        raiseToNeighbours(
            *indicator_, [](scalar a, scalar b) { return max(a, b); }, level);
    }
}

bool MeshChange::update() {
    if (!mesh_.dynamic()) {
        return false;
    }
    if (refineInterval_ > 0 && mesh_.time().timeIndex() % refineInterval_ == 0) {
        updateIndicator();
    }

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

    mesh_.update();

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
    return mesh_.changing();
}

} // namespace Foam::ignisFoam::central
