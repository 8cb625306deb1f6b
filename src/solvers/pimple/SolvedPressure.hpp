// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/common/Gravity.hpp"
#include "solvers/pimple/Fields.hpp"

namespace Foam::ignisFoam::pimple {

/// The unknown of the pressure equation: p_rgh if the case has that field, and otherwise p.
///
///     PIMPLE { hydrostaticInitialization yes; nHydrostaticCorrectors 5; }   // as in fireFoam
class SolvedPressure {
public:
    SolvedPressure(Fields& fields, const Gravity& gravity, const dictionary& controls);

    volScalarField& field() { return reduced_ ? *reduced_ : fields_.thermo.p(); }

    /// Beside gravity it is built from the faces, as that is, so that the two can balance.
    tmp<volVectorField> gradient();

    /// Makes the thermo's p follow field().
    void updateThermoPressure();

    /// Makes field() follow the thermo's p: at the start, and so also after every step.
    void followThermoPressure();

private:
    void startAtRest(label correctors);

    Fields& fields_;
    const Gravity& gravity_;
    std::unique_ptr<volScalarField> reduced_; ///< p_rgh
    std::unique_ptr<volScalarField> atRest_;  ///< ph_rgh, the p_rgh of gas at rest
};

} // namespace Foam::ignisFoam::pimple
