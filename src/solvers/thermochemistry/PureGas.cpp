// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/PureGas.hpp"

#include "core/support/Constants.hpp"
#include "foam/support/Input.hpp"

#include "thermodynamicConstants.H"

namespace Foam::ignisFoam {

namespace {

/// The fit of a pureMixture's heat capacity. The level of its energy is arbitrary.
ignis::ThermoFit pureFit(const dictionary& properties, scalar R) {
    const dictionary& data = properties.subDict("mixture").subDict("thermodynamics");
    const word kind =
        readChoice(properties.subDict("thermoType"), "thermo", {"hConst", "eConst", "janaf"});
    if (kind != "janaf") {
        const scalar cp = kind == "hConst" ? data.get<scalar>("Cp") : data.get<scalar>("Cv") + R;
        constexpr double anyCold = 1e-6;
        constexpr double anyHeat = 1e9;
        return {{anyCold, anyHeat}, {{0, 0, cp / R}}};
    }
    ignis::ThermoFit fit{
        {data.get<scalar>("Tlow"), data.get<scalar>("Tcommon"), data.get<scalar>("Thigh")}, {}};
    for (const char* range : {"lowCpCoeffs", "highCpCoeffs"}) {
        const auto a = data.get<FixedList<scalar, 7>>(range);
        fit.ranges.push_back({0, 0, a[0], a[1], a[2], a[3], a[4], a[5], a[6]});
    }
    return fit;
}

/// The gas of a pureMixture, with OpenFOAM's gas constant and its level of energy.
ignis::GasBatch pureGas(const fluidThermo& thermo) {
    const scalar R = constant::thermodynamic::RR /
                     thermo.subDict("mixture").subDict("specie").get<scalar>("molWeight");
    ignis::Mechanism mechanism;
    mechanism.species.resize(1);
    mechanism.species[0].molarMass = ignis::constants::gasConstant / R;
    mechanism.species[0].thermo = pureFit(thermo, R);

    scalar datum = -VGREAT;
    if (!thermo.T().empty()) {
        const scalar T = thermo.T()[0];
        const scalar h = thermo.he()[0] + (thermo.he().name() == "h" ? 0 : R * T);
        datum = ignis::IdealGas(mechanism).speciesEnthalpy(0, T) - h;
    }
    return ignis::GasBatch(mechanism, {returnReduce(datum, maxOp<scalar>())});
}

} // namespace

PureGas::PureGas(const fvMesh& mesh)
    : Thermochemistry(std::unique_ptr<fluidThermo>(fluidThermo::New(mesh).ptr())),
      mixture_(*thermo_, pureGas(*thermo_)) {
    scalars_.push_back({&thermo_->he(), Scalar::Role::energy});
}

void PureGas::connect(const compressible::turbulenceModel& turbulence, bool diffuses) {
    Thermochemistry::connect(turbulence, diffuses);
    if (thermo_->found("molecularTransport")) {
        FatalIOErrorInFunction(*thermo_)
            << "molecularTransport needs a mixture of species. Remove it, or use reactingMixture."
            << exit(FatalIOError);
    }
}

} // namespace Foam::ignisFoam
