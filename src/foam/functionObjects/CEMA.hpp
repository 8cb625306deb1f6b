// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/diagnostics/cema/Cema.hpp"
#include "foam/functionObjects/Diagnostic.hpp"

namespace Foam::ignisFoam {

/// Chemical explosive mode analysis, in the conserved variables.
///
///     cema
///     {
///         type       CEMA;
///         species    (H OH);    // optional: whose explosive indices to write
///         reactions  (1 38);    // optional: whose participation indices, counted from 1
///         frozenT    350;       // colder cells are skipped
///         cellZone   flame;     // optional
///     }
///
/// Writes cema_lambda, _logLambda, _EI_H, _PI_38, _phiChemistry, _phiDiffusion, _phiCompression,
/// _phiPressure, _alpha and _mode: 0 not explosive, 1 assisted by diffusion, 2 auto-ignition and
/// 3 inhibited.
class CEMA : public Diagnostic {
public:
    TypeName("CEMA");
    using Diagnostic::Diagnostic;

private:
    wordList keywords() const override { return {"species", "reactions", "frozenT"}; }
    void configure(const dictionary& dict) override;
    void evaluate() override;
    scalarField divergence() const;

    std::unique_ptr<ignis::Cema> cema_;
    std::vector<std::size_t> species_;
    labelList reactions_;
    scalar frozenT_ = 0;
};

} // namespace Foam::ignisFoam
