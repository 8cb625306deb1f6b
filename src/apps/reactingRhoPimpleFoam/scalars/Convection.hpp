// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "apps/reactingRhoPimpleFoam/Fields.hpp"

namespace Foam::ignisFoam {

/// Convection of species and energy by the scheme div(phi,Yi_h). All share one set of weights, so
/// that any linear relation between them holds on the faces too.
///
///     div(phi,Yi_h) Gauss limitedLinear 1;   // any multivariate scheme, or linear
class Convection {
public:
    Convection(const Fields& fields, const surfaceScalarField& flux);

    /// Evaluates the scheme's limiter on the present fields.
    void updateWeights();

    /// Adds what flows into each cell.
    void addInflow(const volScalarField& q, scalarField& inflow) const {
        addInflow(q, flux_, weights_, inflow);
    }
    static void addInflow(const volScalarField& q, const surfaceScalarField& flux,
                          const surfaceScalarField& weights, scalarField& inflow);

    /// The weights for a correction of the flux: the scheme's where it is small beside the flux,
    /// which keeps the order in time, and upwind where it is large, which keeps the bounds.
    tmp<surfaceScalarField> correctionWeights(const surfaceScalarField& correction) const;

private:
    const Fields& fields_;
    const surfaceScalarField& flux_;
    surfaceScalarField weights_;
};

} // namespace Foam::ignisFoam
