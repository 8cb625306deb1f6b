// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/mesh/LevelPlan.hpp"
#include "foam/mesh/Redistribution.hpp"

#include "dynamicFvMesh.H"

namespace Foam::ignisFoam {

/// A registered object that is shown cells just before they merge, and their values with them.
class MergeObserver : public regIOobject {
public:
    using regIOobject::regIOobject;
    virtual void beforeMerge(const std::vector<label>& siblings) = 0;
    bool writeData(Ostream& /*stream*/) const override { return true; }
};

/// Refines and coarsens a planar, wedge or one-dimensional mesh where a field asks for it, and
/// keeps the ranks balanced. Children take their parent's values, and a parent the mean of its
/// children's by volume, which conserves every field that is given per unit volume.
///
///     // constant/dynamicMeshDict
///     dynamicFvMesh planarRefineFvMesh;
///     field frontIndicator;  lowerRefineLevel 0.1;  unrefineLevel 0.05;
///     maxRefinement 3;  refineInterval 8;
class PlanarRefineFvMesh final : public dynamicFvMesh {
public:
    TypeName("planarRefineFvMesh");

    explicit PlanarRefineFvMesh(const IOobject& header);

    /// Whether this time step is one that changes the mesh.
    bool due() const { return interval_ > 0 && time().timeIndex() % interval_ == 0; }

    /// Moves each cell by at most one level. Returns whether the mesh has changed.
    bool adapt();

    bool update() override;

    label maxRefinement() const { return rules_.maxRefinement; }
    const scalarField& levels() const { return lineages_.levels(); }

private:
    void changeLevels(const LevelPlan& plan);
    bool rebalance(bool onlyToGather);

    const dictionary settings_;
    const word field_;
    const label interval_;
    const RefinementRules rules_;
    LineageFields lineages_;
    Redistribution redistribution_;
    bool gathered_ = false; ///< each base cell's descendants are known to be on one rank
    bool warnedOfMaxCells_ = false;
};

} // namespace Foam::ignisFoam
