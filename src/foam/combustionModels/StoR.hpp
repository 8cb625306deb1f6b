// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/closures/TemperatureStates.hpp"
#include "foam/chemistry/CombustionClosure.hpp"
#include "foam/combustionModels/TransportedVariance.hpp"

namespace Foam::ignisFoam {

/// The stochastic reactor (Xu 2018): a cell's rate is a mean over a presumed distribution of
/// temperature, whose deviation is `Tsgs`.
///
///     combustionModel StoR;
///     StoRCoeffs                                 // optional, as is each entry
///     {
///         variant               published;       // or consistent, which may have a Cwrinkle
///         deviationSimilarCoeff 1;
///         varianceModel         similarity;      // or residual, or transport
///         temperaturePDF        NormalDistribution;
///         nStates               3;
///         quadrature            hat;             // or GaussHermite, without the next two
///         truncationForPDF      1;
///         weights               (0.24 0.52 0.24); // in place of the computed ones
///         integrateReactionRate true;
///         writeTsgs             on;
///     }
class StoR : public CombustionClosure {
public:
    explicit StoR(const Context& context);

    void read(const dictionary& coeffs) override;
    void correct(const scalarField& deltaT) override;
    bool integrates() const override { return integrates_; }

    label statesPerCell() const override { return static_cast<label>(states_->size()); }
    void shape(label cell, label state, ignis::Problem& problem) const override;
    double weight(label cell, label state) const override;

private:
    void readVarianceModel(const dictionary& coeffs);
    void findLayerFractions(const scalarField& variance);
    const compressible::turbulenceModel& flow() const;

    bool consistent_ = false;
    scalar Cwrinkle_ = 0;
    std::vector<scalarField> layerFractions_; ///< of each state, in the consistent variant

    scalar similarity_ = 1;
    bool residual_ = false;
    std::unique_ptr<TransportedVariance> transported_;
    bool integrates_ = true;
    std::unique_ptr<ignis::TemperatureStates> states_;
    const volScalarField& T_;
    std::unique_ptr<volScalarField> Tsgs_;
};

} // namespace Foam::ignisFoam
