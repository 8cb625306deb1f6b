// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoCentralFoam/Gas.hpp"

#include "core/support/Constants.hpp"
#include "core/support/FloatingPointScope.hpp"
#include "foam/solver/ReactingGas.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"

#include "thermodynamicConstants.H"

namespace Foam::ignisFoam::central {

namespace {

dictionary readThermoType(const fvMesh& mesh) {
    const IOdictionary properties(IOobject(basicThermo::dictName, mesh.time().constant(), mesh,
                                           IOobject::MUST_READ, IOobject::NO_WRITE, false));
    return dictionary(dictionary::null, properties.subDict("thermoType"));
}

std::unique_ptr<fluidThermo> makeThermo(const fvMesh& mesh, bool pure) {
    const dictionary type = readThermoType(mesh);
    readChoice(type, "equationOfState", {"perfectGas"});
    readChoice(type, "energy", {"sensibleInternalEnergy", "sensibleEnthalpy"});
    const ignis::FloatingPointScope scope; // so that FlowState can name a bad initial value
    return pure ? std::unique_ptr<fluidThermo>(fluidThermo::New(mesh).ptr())
                : makeReactingThermo(mesh);
}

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

Gas::Gas(const fvMesh& mesh)
    : pure_(readThermoType(mesh).get<word>("mixture") == "pureMixture"),
      thermo_(makeThermo(mesh, pure_)), batch_(pure_ ? pureGas(*thermo_) : caseGas(*thermo_)),
      usesEnthalpy_(thermo_->he().name() == "h") {
    if (pure_) {
        return;
    }
    formation_ = formationEnthalpies(*thermo_);
    PtrList<volScalarField>& Y = compositionOf(*thermo_).Y();
    if (Y.size() == 1) {
        Y[0] == dimensionedScalar("one", dimless, 1);
        return;
    }
    for (volScalarField& field : Y) {
        species_.push_back(&field);
    }
    inert_.emplace(*thermo_);
    if (const word keyword = inertKeyword(*thermo_); inert() < 0 && thermo_->found(keyword)) {
        IOWarningInFunction(*thermo_) << keyword << " names no species of this case, so none makes "
                                      << "up the sum of the mass fractions." << endl;
    }
}

const double* const* Gas::composition(std::size_t count,
                                      const std::vector<const double*>& Y) const {
    if (!species_.empty()) {
        return Y.data();
    }
    if (ones_.size() < count) {
        ones_.resize(count, 1);
    }
    onlySpecies_ = ones_.data();
    return &onlySpecies_;
}

void Gas::evaluate(std::size_t count, const std::vector<const double*>& Y, const double* T,
                   const ignis::GasBatch::Properties& result) const {
    batch_.evaluate(ignis::Constraint::volume, count, composition(count, Y), T, result);
}

} // namespace Foam::ignisFoam::central
