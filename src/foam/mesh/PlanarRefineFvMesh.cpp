// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/mesh/PlanarRefineFvMesh.hpp"

#include "foam/mesh/Cutters.hpp"
#include "foam/mesh/FluxMapping.hpp"
#include "foam/mesh/RefinementSettings.hpp"
#include "foam/support/CoupledFaces.hpp"
#include "foam/support/Input.hpp"

#include "addToRunTimeSelectionTable.H"

namespace Foam::ignisFoam {

defineTypeNameAndDebug(PlanarRefineFvMesh, 0);
addToRunTimeSelectionTable(dynamicFvMesh, PlanarRefineFvMesh, IOobject);

namespace {

dictionary planarSettings(const fvMesh& mesh) {
    dictionary settings = refinementSettings(mesh);
    settings.remove("FoamFile");
    checkKeywords(settings, {"dynamicFvMesh", "dynamicFvMeshLibs", "field", "lowerRefineLevel",
                             "upperRefineLevel", "unrefineLevel", "refineInterval", "maxRefinement",
                             "maxCells", "nBufferLayers", "correctFluxes", "dumpLevel", "balance",
                             "maxImbalance"});
    if (mesh.nGeometricD() == 0 || mesh.nGeometricD() == 3) {
        FatalIOErrorInFunction(settings)
            << "planarRefineFvMesh is for meshes of one or two dimensions, and this one has "
            << mesh.nGeometricD() << ". In three, select balancedRefineFvMesh."
            << exit(FatalIOError);
    }
    if (!settings.getOrDefault("dumpLevel", true)) {
        Info << "'dumpLevel false' is not used: a restart needs cellLevel" << endl;
    }
    return settings;
}

RefinementRules readRules(const dictionary& settings, label interval) {
    RefinementRules rules{};
    const scalar lower = rules.lowerRefineLevel = readNumber(settings, "lowerRefineLevel", {});
    rules.upperRefineLevel = readNumber(settings, "upperRefineLevel", Range::above(lower), GREAT);
    rules.unrefineLevel = readNumber(settings, "unrefineLevel", {}, lower - 0.5 * mag(lower));
    rules.maxRefinement =
        readNumber<label>(settings, "maxRefinement", Range::between(0, Lineage::deepestLevel));
    rules.maxCells = readNumber(settings, "maxCells", Range::positive(), labelMax);
    // Enough for a front that crosses one of the finest cells in a step.
    rules.nBufferLayers =
        readNumber(settings, "nBufferLayers", Range::between(1, 1e6), interval + 1);
    return rules;
}

} // namespace

PlanarRefineFvMesh::PlanarRefineFvMesh(const IOobject& header)
    : dynamicFvMesh(header), settings_(planarSettings(*this)), field_(settings_.get<word>("field")),
      interval_(readNumber<label>(settings_, "refineInterval", Range::between(0, 1e5))),
      rules_(readRules(settings_, interval_)), lineages_(*this), redistribution_(*this, settings_) {
    lineages_.checkPrecision(rules_.maxRefinement);
}

bool PlanarRefineFvMesh::update() {
    topoChanging(false);
    return due() && adapt();
}

bool PlanarRefineFvMesh::adapt() {
    if (!foundObject<volScalarField>(field_)) {
        FatalIOErrorInFunction(settings_)
            << "There is no field " << field_ << " to refine by. Use one of "
            << flatOutput(sortedNames<volScalarField>()) << exit(FatalIOError);
    }
    bool changed = Pstream::parRun() && !std::exchange(gathered_, true) && rebalance(true);

    const Lineages lineages = lineages_.get();
    const LevelPlan plan(*this, lineages, lookupObject<volScalarField>(field_), rules_);
    if (plan.heldBackByMaxCells() && !std::exchange(warnedOfMaxCells_, true)) {
        IOWarningInFunction(settings_)
            << "The mesh would exceed maxCells, so the finest levels are not made until there is "
            << "room. Raise maxCells or lowerRefineLevel." << endl;
    }
    if (plan.changesMesh()) {
        changeLevels(plan);
        changed = true;
    }
    changed = (redistribution_.due() && rebalance(false)) || changed;
    if (changed) {
        reportMesh(*this, redistribution_.imbalance());
    }
    return changed;
}

void PlanarRefineFvMesh::changeLevels(const LevelPlan& plan) {
    for (MergeObserver* observer : lookupClass<MergeObserver>()) {
        for (const std::vector<label>& siblings : plan.merges()) {
            observer->beforeMerge(siblings);
        }
    }
    MeshEdit edit(*this, plan);
    (nGeometricD() == 1 ? cutRow : cutPolygons)(edit);

    const FluxMapping fluxes(*this, settings_);
    autoPtr<mapPolyMesh> map;
    const std::vector<Lineage> lineages = edit.apply(*this, map);
    updateMesh(*map);
    lineages_.set(lineages);
    evaluateCoupledPatches(*this);
    fluxes.restore(*map);
}

/// Siblings can merge only on one rank, and decomposePar may have parted them.
bool PlanarRefineFvMesh::rebalance(bool onlyToGather) {
    const Lineages lineages = lineages_.get();
    boolList separable(nFaces());
    bool parted = false;
    forAll(separable, face) {
        const label cell = faceOwner()[face];
        separable[face] = lineages.across(face, cell).root != lineages[cell].root;
    }
    for (const polyPatch& patch : boundaryMesh()) {
        SubList<bool> ofPatch(separable, patch.size(), patch.start());
        if (patch.type() == "processor") {
            parted = parted || ofPatch.found(false);
        } else {
            ofPatch = true;
        }
    }
    if (onlyToGather && !returnReduce(parted, orOp<bool>()) && !redistribution_.partsCyclics()) {
        return false;
    }
    return redistribution_.rebalance(separable, onlyToGather).valid();
}

} // namespace Foam::ignisFoam
