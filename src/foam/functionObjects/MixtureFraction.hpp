// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/diagnostics/MixtureFraction.hpp"
#include "foam/functionObjects/Diagnostic.hpp"

namespace Foam::ignisFoam {

/// Bilger's mixture fraction, as a field with the name of the function object.
///
///     Z
///     {
///         type           mixtureFraction;
///         fuel           { CH4 1; }
///         oxidiser       { O2 0.21; N2 0.79; }
///         fractionBasis  mole;          // or mass
///         elements       (C H O S);     // Sandia's measurements count (C H)
///     }
class MixtureFraction : public Diagnostic {
public:
    TypeName("mixtureFraction");
    using Diagnostic::Diagnostic;

private:
    bool needsReactions() const override { return false; }
    wordList keywords() const override { return {"fuel", "oxidiser", "fractionBasis", "elements"}; }
    void configure(const dictionary& dict) override;
    void evaluate() override;

    std::unique_ptr<ignis::MixtureFraction> definition_;
};

} // namespace Foam::ignisFoam
