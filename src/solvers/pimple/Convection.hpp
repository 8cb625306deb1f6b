// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/scalars/ScalarConvection.hpp"
#include "solvers/pimple/ScalarMesh.hpp"
#include "solvers/thermochemistry/Thermochemistry.hpp"

#include <optional>

namespace Foam::ignisFoam::pimple {

/// Convection of the scalars by the scheme div(phi,Yi_h), as ignis::ScalarConvection describes it.
/// For a scheme or a mesh that it does not cover, OpenFOAM finds one set of weights for all.
///
///     div(phi,Yi_h) Gauss limitedLinear 1;   // any multivariate scheme, or linear
class Convection {
public:
    Convection(const Thermochemistry& gas, ScalarMesh& mesh, const surfaceScalarField& flux);

    /// The present scalars, with no inflow yet.
    ScalarMesh::Tables tables() const { return {mesh_, columns_}; }

    /// Evaluates the scheme's limiter, and adds what the flux carries into each cell.
    void addInflows(ignis::ScalarTables& tables);

    /// Whether that scheme was one of ours with a limiter.
    bool limited() const { return limiter_ && limiter_->needsGradients(); }

    /// The weights that the scalars shared then.
    const surfaceScalarField& weights() const { return weights_; }

    /// Sets the inflows to what a correction of the flux carries under the given weights.
    void findInflows(const surfaceScalarField& correction, const surfaceScalarField& weights,
                     std::vector<scalarField>& inflows);

    /// Adds what flows into each cell of any other field.
    void addInflow(const volScalarField& q, scalarField& inflow) const {
        addInflow(q, flux_, weights_, inflow);
    }
    static void addInflow(const volScalarField& q, const surfaceScalarField& flux,
                          const surfaceScalarField& weights, scalarField& inflow);

private:
    void followScheme();
    void addWeighted(const surfaceScalarField& flux, const surfaceScalarField& weights,
                     ignis::ScalarTables& tables);

    const Thermochemistry& gas_;
    ScalarMesh& mesh_;
    const surfaceScalarField& flux_;
    surfaceScalarField weights_;

    std::optional<ignis::ScalarLimiter> limiter_; ///< empty where OpenFOAM finds the weights
    bool takesStockGradients_ = false;
    std::string fallback_; ///< as it was last logged

    std::vector<const volScalarField*> columns_;
    ignis::ScalarConvection kernel_;
    std::vector<double> outerFluxes_;
    std::vector<double> outerWeights_;
};

} // namespace Foam::ignisFoam::pimple
