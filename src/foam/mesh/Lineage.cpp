// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/mesh/Lineage.hpp"

#include "foam/support/OutputField.hpp"
#include "foam/support/RestartField.hpp"

#include "globalIndex.H"
#include "syncTools.H"

#include <cmath>

namespace Foam::ignisFoam {

namespace {

constexpr std::array lineageParts{&Lineage::root, &Lineage::level, &Lineage::path};
constexpr std::array lineageNames{"cellRoot", "cellLevel", "cellPath"};

} // namespace

labelList labelsBeyond(const polyMesh& mesh, const labelUList& cells) {
    labelList beyond;
    syncTools::swapBoundaryCellList(mesh, cells, beyond);
    return beyond;
}

Lineages::Lineages(const polyMesh& mesh, std::vector<Lineage> cells)
    : mesh_(mesh), cells_(std::move(cells)), beyond_(mesh.nBoundaryFaces()) {
    labelList values(mesh.nCells());
    for (const auto part : lineageParts) {
        forAll(values, cell) {
            values[cell] = cells_[cell].*part;
        }
        const labelList beyond = labelsBeyond(mesh, values);
        forAll(beyond, face) {
            beyond_[face].*part = beyond[face];
        }
    }
}

LineageFields::LineageFields(const fvMesh& mesh) : mesh_(mesh) {
    std::array<bool, 3> present{};
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        fields_[i] = outputField(mesh, lineageNames[i], dimless);
        present[i] = keepAcrossRestarts(*fields_[i]);
    }
    // snappyHexMesh and dynamicRefineFvMesh leave a cellLevel alone, of a mesh that is our base.
    if (!present[0] && !present[2]) {
        const globalIndex numbers(mesh.nCells());
        std::vector<Lineage> roots(mesh.nCells());
        for (label cell = 0; cell < mesh.nCells(); ++cell) {
            roots[cell].root = numbers.toGlobal(cell);
        }
        set(roots);
        return;
    }
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        if (!present[i]) {
            FatalErrorInFunction << fields_[i]->objectPath() << " is missing, and a refined mesh "
                                 << "cannot be coarsened without it." << nl
                                 << "Restore the file, or restart from an earlier time."
                                 << exit(FatalError);
        }
    }
}

Lineages LineageFields::get() const {
    std::vector<Lineage> cells(mesh_.nCells());
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        const scalarField& values = *fields_[i];
        forAll(values, cell) {
            cells[cell].*lineageParts[i] = std::lround(values[cell]);
        }
    }
    return {mesh_, std::move(cells)};
}

void LineageFields::set(const std::vector<Lineage>& cells) {
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        scalarField& values = fields_[i]->primitiveFieldRef();
        forAll(values, cell) {
            values[cell] = cells[cell].*lineageParts[i];
        }
        fields_[i]->correctBoundaryConditions();
    }
}

void LineageFields::checkPrecision(label level) const {
    const scalar largest = max(gMax(fields_[0]->primitiveField()), 2 * std::pow(4.0, level));
    const auto digits = static_cast<unsigned>(std::log10(largest)) + 1;
    const Time& time = mesh_.time();
    if (time.writeFormat() == IOstream::ASCII && IOstream::defaultPrecision() < digits) {
        FatalIOErrorInFunction(time.controlDict())
            << "The history of this refinement needs " << digits << " digits." << nl
            << "Raise writePrecision, or set 'writeFormat binary'." << exit(FatalIOError);
    }
}

} // namespace Foam::ignisFoam
