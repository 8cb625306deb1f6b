// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/GasBatch.hpp"
#include "foam/thermo/ViscosityModel.hpp"

#include <vector>

namespace Foam::ignisFoam {

/// OpenFOAM's `transport sutherland`: Sutherland's law with coefficients mixed by mass, and the
/// modified Eucken relation for the conductivity.
class SutherlandViscosity final : public ViscosityModel {
public:
    explicit SutherlandViscosity(const basicThermo& thermo);

    void evaluate(const States& states, double* mu, double* lambda) override;

private:
    ignis::GasBatch gas_;
    std::vector<double> As_;
    std::vector<double> Ts_;
};

} // namespace Foam::ignisFoam
