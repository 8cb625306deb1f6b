// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "IOdictionary.H"
#include "decompositionMethod.H"
#include "fvMesh.H"
#include "mapDistributePolyMesh.H"

#include <memory>

namespace Foam::ignisFoam {

/// Moves cells between ranks, so that all have about as many. The method and the constraints are
/// those of system/decomposeParDict.
///
///     // constant/dynamicMeshDict
///     balance on;  maxImbalance 0.1;   // the defaults
class Redistribution {
public:
    Redistribution(fvMesh& mesh, const dictionary& settings);

    /// The most cells on any rank over their mean, less one. Collective.
    scalar imbalance() const;

    /// Whether the imbalance is above its limit. Collective.
    bool due() const { return enabled_ && imbalance() > limit_; }

    /// Whether the two sides of a cyclic lie on different ranks. OpenFOAM v1912 cannot match such
    /// faces again once they are split, so they must come together first. Collective.
    bool partsCyclics() const;

    /// Decomposes the mesh anew, but never along a cyclic or a face that is not `separable`.
    /// Returns null, and moves nothing, if that would not lessen the imbalance and is not `needed`
    /// anyway.
    autoPtr<mapDistributePolyMesh> rebalance(const boolList& separable, bool needed = false);

    /// True while cells are under way, and the mesh is in pieces.
    bool moving() const { return moving_; }

private:
    labelList chooseRanks(const boolList& separable);
    autoPtr<mapDistributePolyMesh> move(const labelList& ranks);
    void makeMethod();

    fvMesh& mesh_;
    const bool enabled_;
    const scalar limit_;
    std::unique_ptr<IOdictionary> decomposition_;
    autoPtr<decompositionMethod> method_;
    bool moving_ = false;
    bool warned_ = false;
};

} // namespace Foam::ignisFoam
