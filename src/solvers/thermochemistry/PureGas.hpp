// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/thermochemistry/IdealMixture.hpp"
#include "solvers/thermochemistry/Thermochemistry.hpp"

namespace Foam::ignisFoam {

/// A pureMixture, as in rhoCentralFoam: the energy is the only scalar, and nothing reacts.
class PureGas final : public Thermochemistry {
public:
    explicit PureGas(const fvMesh& mesh);

    void connect(const compressible::turbulenceModel& turbulence, bool diffuses) override;
    void updateState() override { thermo_->correct(); }
    const IdealMixture* idealMixture() const override { return &mixture_; }

private:
    const IdealMixture mixture_;
};

} // namespace Foam::ignisFoam
