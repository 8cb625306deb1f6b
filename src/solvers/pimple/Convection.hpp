// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/thermochemistry/Thermochemistry.hpp"

namespace Foam::ignisFoam::pimple {

/// Convection of the scalars by the scheme div(phi,Yi_h). All share one set of weights, so
/// that any linear relation between them holds on the faces too.
///
///     div(phi,Yi_h) Gauss limitedLinear 1;   // any multivariate scheme, or linear
class Convection {
public:
    Convection(const Thermochemistry& gas, const surfaceScalarField& flux);

    /// Evaluates the scheme's limiter on the present fields.
    void updateWeights();
    const surfaceScalarField& weights() const { return weights_; }

    /// Adds what flows into each cell.
    void addInflow(const volScalarField& q, scalarField& inflow) const {
        addInflow(q, flux_, weights_, inflow);
    }
    static void addInflow(const volScalarField& q, const surfaceScalarField& flux,
                          const surfaceScalarField& weights, scalarField& inflow);

    /// The weights for a correction of the flux, between the scheme's and upwind.
    tmp<surfaceScalarField> correctionWeights(const surfaceScalarField& correction) const;

private:
    const Thermochemistry& gas_;
    const surfaceScalarField& flux_;
    surfaceScalarField weights_;
};

} // namespace Foam::ignisFoam::pimple
