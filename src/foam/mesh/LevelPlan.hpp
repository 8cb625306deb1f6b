// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/mesh/Lineage.hpp"

namespace Foam::ignisFoam {

/// When cells are split and merged. The names are those of dynamicMeshDict.
struct RefinementRules {
    scalar lowerRefineLevel; ///< a cell is split where the field lies between these two
    scalar upperRefineLevel;
    scalar unrefineLevel; ///< and keeps its level where the field is at least this
    label maxRefinement;
    label maxCells;
    label nBufferLayers; ///< how far each level reaches beyond the next, in the finest cells
};

/// What one change of the mesh is to do. Each cell moves by at most one level, cells that share a
/// face differ by at most one, and siblings merge together. The plan does not depend on how the
/// mesh is numbered or decomposed.
class LevelPlan {
public:
    /// Collective.
    LevelPlan(const polyMesh& mesh, const Lineages& lineages, const scalarField& field,
              const RefinementRules& rules);

    const Lineages& lineages() const { return lineages_; }

    /// A cell's level after the change, and a face's, which is that of its finer cell.
    label level(label cell) const { return level_[cell]; }
    label faceLevel(label face) const;

    bool splits(label cell) const { return level_[cell] > lineages_[cell].level; }

    /// The sets of siblings that merge.
    const std::vector<std::vector<label>>& merges() const { return merges_; }

    /// On any rank.
    bool changesMesh() const { return changesMesh_; }
    bool heldBackByMaxCells() const { return heldBack_; }

private:
    labelList wantedLevels(const scalarField& field, const RefinementRules& rules) const;
    void findFamilies(const labelList& wanted);
    void settle(const labelList& wanted, label deepestSplit);
    bool grade();
    label cellsAfter() const;

    const polyMesh& mesh_;
    const Lineages& lineages_;
    labelList level_;
    labelList levelBeyond_;
    std::vector<std::vector<label>> merges_;
    bool changesMesh_ = false;
    bool heldBack_ = false;
};

} // namespace Foam::ignisFoam
