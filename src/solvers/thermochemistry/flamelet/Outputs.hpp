// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/thermochemistry/flamelet/TableThermo.hpp"

namespace Foam::ignisFoam::flamelet {

/// The fields that are only looked up: `progress`, the species, and the rms that the variance of Z
/// gives to T or to a species. They are kept up to date, for function objects and for radiation.
class Outputs {
public:
    explicit Outputs(TableThermo& thermo);

    void update() { update(partsOf(*thermo_.Z)); }

private:
    struct Rms {
        std::unique_ptr<volScalarField> field;
        ignis::FlameletTable::Quantity variances;
    };

    void update(const std::vector<Part>& parts);

    TableThermo& thermo_;
    std::unique_ptr<volScalarField> progress_;
    std::vector<Rms> rms_;
};

} // namespace Foam::ignisFoam::flamelet
