// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/pimple/ScalarTransport.hpp"

namespace Foam::ignisFoam::pimple {

/// Enters the scalars into OpenFOAM's record of solved equations, which residualControl and
/// function objects such as solverInfo read.
///
/// Every outer corrector starts from the old time, so the residual of its own equations does not
/// fall. What falls is the change of its result q from the one before, q'. With each cell's mass
/// over its step as the weight m, and scaled as OpenFOAM scales residuals, that is
///
///     Σ m |q - q'| / Σ m (|q - q̄| + |q' - q̄|)
class Residuals {
public:
    Residuals(const Fields& fields, const ScalarTransport& transport, const Continuity& continuity,
              const pimpleControl& pimple);

    /// Keeps the present values as q', if the case has anything that reads residuals.
    void beginCorrector();

    void record() const;

private:
    bool wanted() const;

    const Fields& fields_;
    const ScalarTransport& transport_;
    const Continuity& continuity_;
    const pimpleControl& pimple_;
    const fvMesh& mesh_;
    std::vector<scalarField> previous_;
};

} // namespace Foam::ignisFoam::pimple
