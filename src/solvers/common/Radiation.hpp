// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/common/Source.hpp"

#include "basicThermo.H"
#include "radiationModel.H"

namespace Foam::ignisFoam {

/// The model of constant/radiationProperties, as a source of the thermo's energy.
class Radiation final : public Source {
public:
    explicit Radiation(const basicThermo& thermo)
        : thermo_(thermo), model_(radiation::radiationModel::New(thermo.T())) {}

    void beginStep() override { model_->correct(); }

    bool hasTerms(const word& field) const override { return field == thermo_.he().name(); }

    using Source::terms;
    tmp<fvScalarMatrix> terms(const volScalarField& /*rho*/, volScalarField& q) override {
        return hasTerms(q.name()) ? model_->Sh(thermo_, q) : tmp<fvScalarMatrix>();
    }

private:
    const basicThermo& thermo_;
    autoPtr<radiation::radiationModel> model_;
};

} // namespace Foam::ignisFoam
