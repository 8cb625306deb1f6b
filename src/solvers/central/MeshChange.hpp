// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/mesh/PlanarRefineFvMesh.hpp"
#include "solvers/central/FlowState.hpp"

namespace Foam::ignisFoam::central {

/// Moves or refines the mesh, and takes the conserved variables along.
///
/// A mesh that refines can follow the field frontIndicator, which this class then keeps:
///
///     // constant/dynamicMeshDict
///     dynamicFvMesh planarRefineFvMesh;   // balancedRefineFvMesh | dynamicRefineFvMesh
///     field frontIndicator;  lowerRefineLevel 0.1;  upperRefineLevel 3;  unrefineLevel 0.05;
///
/// It is the largest jump of p or T to a neighbouring cell, relative to their mean, or of a mass
/// fraction. It thus lies between 0 and 2, and marks shocks, flames and contacts alike.
class MeshChange {
public:
    MeshChange(dynamicFvMesh& mesh, FlowState& state);

    // Each returns true if the mesh has moved or changed. OpenFOAM's meshes do so within a step.
    // Ours does between steps, so that the length of the next one is chosen for the new cells.
    bool beforeRun();
    bool beforeStep();
    bool afterStep();

private:
    void updateIndicator();

    /// Runs an action that may change the mesh.
    template <class Action>
    void carryThrough(Action action);

    dynamicFvMesh& mesh_;
    PlanarRefineFvMesh* const planar_; ///< the same mesh if it is ours, or else null
    FlowState& state_;
    label refineInterval_ = 0; ///< 0 if the mesh does not refine
    std::unique_ptr<volScalarField> indicator_;
};

} // namespace Foam::ignisFoam::central
