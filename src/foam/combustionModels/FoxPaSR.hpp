// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/closures/ReactingFractions.hpp"
#include "foam/chemistry/CombustionClosure.hpp"

#include <map>
#include <optional>

namespace Foam::ignisFoam {

/// A partially stirred reactor with a reacting fraction for each reaction (Åkerblom 2022).
///
///     combustionModel foxPaSR;
///     foxPaSRCoeffs                        // optional, as is each entry
///     {
///         variant                published; // or consistent
///         Cmix                   1;
///         integrateReactionRate  true;
///         chemicalTimeScale      reaction; // or flameSpeed, with Su in m/s
///         writeMixingTime        off;      // as tauMix
///         writeReactingFractions (1 38);   // as gamma1 and gamma38; reactions count from 1
///     }
class FoxPaSR : public CombustionClosure {
public:
    explicit FoxPaSR(const Context& context);

    void read(const dictionary& coeffs) override;
    void correct(const scalarField& deltaT) override;
    bool integrates() const override { return integrates_; }
    void shape(label cell, label state, ignis::Problem& problem) const override;

private:
    void readOutputs(const dictionary& coeffs);
    void updateMixingTime();
    void findCommonFractions();
    void warnOfRadicals(const dictionary& coeffs) const;
    void warnOfSuppression();

    bool consistent_ = false;
    bool warnedOfSuppression_ = false;
    scalar Cmix_ = 1;
    bool integrates_ = true;
    scalar Su_ = 0; ///< 0 for the time scales of the reactions

    /// The fractions of the block of cells that shape() was last asked about. Cells come in order
    /// but for a few, so nothing needs to be stored for all of them.
    struct Block {
        CellStates states;
        label first = -1;
        const ignis::StateRows* fractions = nullptr;
    };

    mutable ignis::ReactingFractions fractions_;
    mutable std::optional<Block> block_; ///< during correct()
    scalarField mixingTime_;
    scalarField commonFraction_; ///< of all reactions; empty if each has its own

    std::unique_ptr<volScalarField> mixingTimeOutput_;
    std::map<label, std::unique_ptr<volScalarField>> fractionOutputs_; ///< by reaction, from 0
};

} // namespace Foam::ignisFoam
