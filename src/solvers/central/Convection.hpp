// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/central/FlowState.hpp"
#include "solvers/central/LineSwap.hpp"
#include "solvers/common/Halo.hpp"
#include "core/numerics/fluxes/Convection.hpp"

namespace Foam::ignisFoam::central {

/// The convective fluxes of the flow's state: gives the core's fused passes the mesh, the boundary
/// values and what lies beyond coupled patches.
class Convection {
public:
    explicit Convection(FlowState& state);

    const ignis::flux::Method& method() const { return method_; }

    /// To be called after the mesh has moved or changed.
    void updateMesh();

    /// Reconstructs the committed state, with no cell reduced to first order, and takes its fluxes.
    void evaluate();

    /// Reduces the faces of cells to first order and takes the fluxes again. Returns false if, on
    /// all ranks, that would change nothing. Cells with a negative mass fraction first have only
    /// their species reduced, and WENO first gives way to the limiter.
    bool fallBack(const std::vector<label>& negativeSpecies, const std::vector<label>& unphysical);

    /// The caller may use up the table of net inflows.
    ignis::flux::Fluxes& fluxes() { return fluxes_; }

    /// The cells' values of the reconstructed variables.
    const Rows& values() const { return reconstruction_.values; }

    /// The number of cells that fallBack() has reduced since evaluate().
    label reducedCells() const { return reducedCells_; }

    /// Sets the state's phi to mass fluxes that are in the order of fluxes().mass.
    void setMassFlux(const std::vector<double>& mass);

private:
    void loadCells();
    void loadPatch(label patch);
    void expandOutflow(label patch, vectorField& U, scalarField& p, scalarField& T) const;
    void exchangeGradients();
    void interpolateUnfused();
    template <class Type>
    void interpolate(std::size_t place, const word& name, const word& scheme);
    void convect();

    FlowState& state_;
    const fvMesh& mesh_;
    const ignis::flux::Method method_;
    std::unique_ptr<Halo> halo_;
    ignis::flux::Stencil stencil_;
    ignis::flux::FaceSwap lineSwap_;
    ignis::flux::Reconstruction reconstruction_;
    ignis::flux::Fluxes fluxes_;
    label reducedCells_ = 0;
};

} // namespace Foam::ignisFoam::central
