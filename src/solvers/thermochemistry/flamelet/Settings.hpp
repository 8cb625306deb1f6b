// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/flames/tables/TableSpec.hpp"

#include "basicThermo.H"

#include <optional>

namespace Foam::ignisFoam::flamelet {

/// What a case asks of the flamelet model, read once. Flamelet.hpp shows the keywords.
struct Settings {
    enum class Variance { none, transport, algebraic };

    /// The thermo is under construction: it has its dictionary, p and T.
    explicit Settings(const basicThermo& thermo);

    /// Decides on the heat loss, which completes the spec. Z shows where streams enter.
    void chooseHeatLoss(const volScalarField& T, const volScalarField& Z);
    bool losesHeat() const { return spec.points.loss > 1; }

    dictionary coeffs;
    ignis::Mechanism mechanism; ///< with transport data
    wordList speciesNames;      ///< of the fields
    ignis::TableSpec spec;

    Variance variance = Variance::none;
    scalar Cchi = 2;   ///< the variance decays at the rate Cchi ε/k
    scalar Cvar = 0.1; ///< or is Cvar Δ² |∇Z|²
    std::optional<scalar> Sct;

    labelList anchoredCells; ///< whose gas is kept burnt, in rising order

    /// Indices of species.
    labelList written;
    std::optional<label> carriedNO;
    bool writesRmsOfT = false;

private:
    void readMechanism(const basicThermo& thermo);
    void readTable();
    void readVariance(const fvMesh& mesh);
    void readAnchor(const fvMesh& mesh);
    void readTransport(const dictionary& thermo);
    void readOutputs();
};

} // namespace Foam::ignisFoam::flamelet
