// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/FlowState.hpp"

#include "dynamicFvMesh.H"

namespace Foam::ignisFoam::central {

/// Moves or refines the mesh, and takes the conserved variables along.
///
/// A mesh that refines can follow the field frontIndicator, which this class then keeps:
///
///     // constant/dynamicMeshDict
///     dynamicFvMesh dynamicRefineFvMesh;
///     field frontIndicator;  lowerRefineLevel 0.1;  upperRefineLevel 3;  unrefineLevel 0.05;
///
/// It is the largest jump of p or T to a neighbouring cell, relative to their mean, or of a mass
/// fraction. It thus lies between 0 and 2, and marks shocks, flames and contacts alike.
class MeshChange {
public:
    MeshChange(dynamicFvMesh& mesh, FlowState& state);

    /// Returns true if the mesh has moved or changed.
    bool update();

private:
    void updateIndicator();

    dynamicFvMesh& mesh_;
    FlowState& state_;
    label refineInterval_ = 0; ///< 0 if the mesh does not refine
    std::unique_ptr<volScalarField> indicator_;
};

} // namespace Foam::ignisFoam::central
