// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/mesh/LevelPlan.hpp"

#include <algorithm>
#include <map>
#include <queue>

namespace Foam::ignisFoam {

namespace {

/// Passes each cell's reach on to its neighbours, less the width of every cell that it crosses.
/// Returns the largest that enters each cell or starts there.
labelList spreadReach(const polyMesh& mesh, const labelList& sources, const labelList& widths) {
    labelList entering(sources);
    labelList leaving(sources);
    std::queue<label> pending;
    const auto offer = [&](label cell, label reach) {
        entering[cell] = max(entering[cell], reach);
        if (reach - widths[cell] > leaving[cell]) {
            leaving[cell] = reach - widths[cell];
            pending.push(cell);
        }
    };
    forAll(sources, cell) {
        if (sources[cell] > 0) {
            pending.push(cell);
        }
    }
    const labelList& owner = mesh.faceOwner();
    const labelList& neighbour = mesh.faceNeighbour();
    do {
        for (; !pending.empty(); pending.pop()) {
            const label cell = pending.front();
            for (const label face : mesh.cells()[cell]) {
                if (mesh.isInternalFace(face)) {
                    offer(owner[face] == cell ? neighbour[face] : owner[face], leaving[cell]);
                }
            }
        }
        const labelList beyond = labelsBeyond(mesh, leaving);
        forAll(beyond, face) {
            offer(owner[mesh.nInternalFaces() + face], beyond[face]);
        }
    } while (returnReduce(!pending.empty(), orOp<bool>()));
    return entering;
}

} // namespace

LevelPlan::LevelPlan(const polyMesh& mesh, const Lineages& lineages, const scalarField& field,
                     const RefinementRules& rules)
    : mesh_(mesh), lineages_(lineages), level_(mesh.nCells()) {
    const labelList wanted = wantedLevels(field, rules);
    for (label deepestSplit = rules.maxRefinement;; --deepestSplit) {
        settle(wanted, deepestSplit);
        if (cellsAfter() <= rules.maxCells || deepestSplit == 0) {
            break;
        }
        heldBack_ = true;
    }
    forAll(level_, cell) {
        changesMesh_ = changesMesh_ || level_[cell] != lineages[cell].level;
    }
    reduce(changesMesh_, orOp<bool>());
}

label LevelPlan::faceLevel(label face) const {
    return max(level_[mesh_.faceOwner()[face]], mesh_.isInternalFace(face)
                                                    ? level_[mesh_.faceNeighbour()[face]]
                                                    : levelBeyond_[face - mesh_.nInternalFaces()]);
}

/// A cell that wants level n has a reach of n buffers: it asks for that level within one buffer of
/// itself, for n - 1 within two, and so on. A front thus finds each level ready before it arrives.
labelList LevelPlan::wantedLevels(const scalarField& field, const RefinementRules& rules) const {
    const label buffer = rules.nBufferLayers;
    labelList sources(field.size());
    labelList widths(field.size());
    forAll(field, cell) {
        const label level = min(lineages_[cell].level, rules.maxRefinement);
        const bool marked =
            field[cell] >= rules.lowerRefineLevel && field[cell] <= rules.upperRefineLevel;
        const bool kept = field[cell] >= rules.unrefineLevel;
        sources[cell] = buffer * (marked ? min(level + 1, rules.maxRefinement) : kept ? level : 0);
        widths[cell] = label(1) << (rules.maxRefinement - level);
    }
    labelList wanted = spreadReach(mesh_, sources, widths);
    for (label& level : wanted) {
        level = (level + buffer - 1) / buffer;
    }
    return wanted;
}

/// The siblings of which none wants its level, is split further or lies on another rank.
void LevelPlan::findFamilies(const labelList& wanted) {
    const auto mayMerge = [&](label cell, label face) {
        const Lineage& own = lineages_[cell];
        const Lineage& other = lineages_.across(face, cell);
        if (other.level > own.level) {
            return !other.parent().isSiblingOf(own);
        }
        if (!other.isSiblingOf(own) || other == own) {
            return true;
        }
        if (mesh_.isInternalFace(face)) {
            return max(wanted[mesh_.faceOwner()[face]], wanted[mesh_.faceNeighbour()[face]]) <
                   own.level;
        }
        const polyBoundaryMesh& patches = mesh_.boundaryMesh();
        return patches[patches.whichPatch(face)].type() != "processor";
    };
    std::map<Lineage, std::vector<label>> families;
    forAll(wanted, cell) {
        if (wanted[cell] < lineages_[cell].level) {
            families[lineages_[cell].parent()].push_back(cell);
        }
    }
    merges_.clear();
    for (auto& family : families) {
        bool whole = true;
        for (const label cell : family.second) {
            for (const label face : mesh_.cells()[cell]) {
                whole = whole && mayMerge(cell, face);
            }
        }
        if (whole) {
            merges_.push_back(std::move(family.second));
        }
    }
}

void LevelPlan::settle(const labelList& wanted, label deepestSplit) {
    forAll(level_, cell) {
        const label level = lineages_[cell].level;
        level_[cell] = min(wanted[cell], deepestSplit) > level ? level + 1 : level;
    }
    findFamilies(wanted);
    for (const std::vector<label>& family : merges_) {
        for (const label cell : family) {
            --level_[cell];
        }
    }
    while (returnReduce(grade(), orOp<bool>())) {
    }
}

/// Raises cells that would be two levels below a neighbour, and with them their siblings. Returns
/// whether it raised any.
bool LevelPlan::grade() {
    bool raised = false;
    const auto raise = [&](label cell, label level) {
        raised = raised || level_[cell] < level;
        level_[cell] = max(level_[cell], level);
    };
    const labelList& owner = mesh_.faceOwner();
    const labelList& neighbour = mesh_.faceNeighbour();
    levelBeyond_ = labelsBeyond(mesh_, level_);
    forAll(levelBeyond_, face) {
        raise(owner[mesh_.nInternalFaces() + face], levelBeyond_[face] - 1);
    }
    for (label face = 0; face < mesh_.nInternalFaces(); ++face) {
        raise(owner[face], level_[neighbour[face]] - 1);
        raise(neighbour[face], level_[owner[face]] - 1);
    }
    const auto stays = [&](label cell) { return level_[cell] >= lineages_[cell].level; };
    const auto kept = std::partition(merges_.begin(), merges_.end(), [&](const auto& family) {
        return std::none_of(family.begin(), family.end(), stays);
    });
    for (auto family = kept; family != merges_.end(); ++family) {
        for (const label cell : *family) {
            raise(cell, lineages_[cell].level);
        }
    }
    merges_.erase(kept, merges_.end());
    return raised;
}

/// On all ranks, with every cell taken to have four sides.
label LevelPlan::cellsAfter() const {
    const label gained = mesh_.nGeometricD() == 1 ? 1 : 3;
    label cells = mesh_.nCells() - gained * label(merges_.size());
    forAll(level_, cell) {
        cells += splits(cell) ? gained : 0;
    }
    return returnReduce(cells, sumOp<label>());
}

} // namespace Foam::ignisFoam
