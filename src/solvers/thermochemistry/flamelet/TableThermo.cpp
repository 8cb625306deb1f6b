// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/flamelet/TableThermo.hpp"

#include "core/support/Constants.hpp"
#include "foam/boundaryConditions/ConductingMixedEnergy.hpp"

#include "fixedGradientFvPatchFields.H"
#include "fixedValueFvPatchFields.H"
#include "mixedEnergyFvPatchScalarField.H"

namespace Foam::ignisFoam::flamelet {

namespace {

/// A cell has left the table if it is this far beyond it: as a share of the largest Yc, in kelvin,
/// and as a share of the pressure.
constexpr scalar strayProgress = 0.02;
constexpr scalar strayT = 50;
constexpr scalar strayPressure = 0.1;

IOobject unwritten(const fvMesh& mesh, const word& name) {
    return {name, mesh.time().timeName(), mesh};
}

} // namespace

TableThermo::TableThermo(const fvMesh& mesh)
    : psiThermo(mesh, word::null), Coordinates(static_cast<const basicThermo&>(*this)),
      TabulatedSpecies(*this, *this),
      h_(unwritten(mesh, "h"), mesh, dimensionedScalar(dimEnergy / dimMass, Zero),
         enthalpyConditions(), heBoundaryBaseTypes()),
      cp_(unwritten(mesh, "thermo:Cp"), mesh, dimEnergy / dimMass / dimTemperature) {
    T_.dimensions().reset(dimTemperature);
    checkPressure();
    if (settings.losesHeat()) {
        startEnthalpy();
    } else {
        warnOfUnmetTemperatures();
    }
    correct();
    psi_.oldTime();
}

/// Where T and all other scalars are zeroGradient, or all inletOutlet, so is h. That spares the
/// look-ups of OpenFOAM's conditions for the energy.
wordList TableThermo::enthalpyConditions() {
    wordList types = heBoundaryTypes();
    forAll(types, patch) {
        const word type = T_.boundaryField()[patch].type();
        bool shared = type == zeroGradientFvPatchScalarField::typeName ||
                      type == inletOutletFvPatchScalarField::typeName;
        for (const volScalarField* field :
             {Z.get(), Yc.get(), variance ? variance.get() : Z.get()}) {
            shared = shared && field->boundaryField()[patch].type() == type;
        }
        types[patch] = shared ? type : types[patch];
    }
    return types;
}

void TableThermo::startEnthalpy() {
    for (const Part part : partsOf(*Z, true)) {
        const Values adiabatic(*this, part);
        const scalarField& T = part.of(T_);
        scalarField& h = part.in(h_);
        forAll(h, i) {
            h[i] = enthalpyAt(adiabatic[i], T[i]);
        }
    }
    for (fvPatchScalarField& patch : h_.boundaryFieldRef()) {
        if (auto* sloped = dynamic_cast<fixedGradientFvPatchScalarField*>(&patch)) {
            sloped->gradient() = patch.fvPatchScalarField::snGrad();
        } else if (auto* mixed = dynamic_cast<mixedEnergyFvPatchScalarField*>(&patch)) {
            mixed->refGrad() = patch.fvPatchScalarField::snGrad();
        }
    }
    conductByTemperatureOnMixedPatches(*this);
}

void TableThermo::checkPressure() const {
    const scalar mean = gAverage(p_.primitiveField());
    if (mag(mean / settings.spec.streams.oxidiser.p - 1) > strayPressure) {
        IOWarningInFunction(settings.coeffs)
            << "The mean pressure is " << mean << " Pa, but the flames of the table burn at "
            << settings.spec.streams.oxidiser.p << " Pa. Set p in flameletCoeffs." << endl;
    }
}

void TableThermo::warnOfUnmetTemperatures() const {
    constexpr scalar tolerance = 0.03;
    forAll(T_.boundaryField(), patch) {
        const fvPatchScalarField& T = T_.boundaryField()[patch];
        if (fvPatch::constraintType(T.patch().type()) || isA<zeroGradientFvPatchScalarField>(T)) {
            continue;
        }
        const Values values(*this, {patch});
        bool unmet = !T.fixesValue() || (isA<fixedValueFvPatchScalarField>(T) &&
                                         !Z->boundaryField()[patch].fixesValue());
        for (label i = 0; isA<fixedValueFvPatchScalarField>(T) && i < T.size(); ++i) {
            unmet =
                unmet || mag(table->gasAt(table->locate(values[i])).T - T[i]) > tolerance * T[i];
        }
        if (returnReduce(unmet, orOp<bool>())) {
            IOWarningInFunction(settings.coeffs)
                << "The condition for T on the patch " << T.patch().name()
                << " is not met: without "
                << "a heat loss, T comes from the table. Check Tfuel and Toxidiser, or set "
                << "'heatLoss on'." << endl;
        }
    }
}

void TableThermo::correct() {
    strays_ = {};
    for (const Part part : partsOf(*Z)) {
        correctPart(part);
    }
}

bool TableThermo::fixesTemperature(label patch) const {
    const fvPatchScalarField& T = T_.boundaryField()[patch];
    if (settings.losesHeat()) {
        return T.fixesValue() && !isA<inletOutletFvPatchScalarField>(h_.boundaryField()[patch]);
    }
    return isA<fixedValueFvPatchScalarField>(T);
}

void TableThermo::correctPart(Part part) {
    const bool inCells = part.patch < 0;
    const bool keepsT = !inCells && fixesTemperature(part.patch);
    const Values values = valuesOf(part);
    const scalarField& p = part.of(p_);
    scalarField& T = part.in(T_);
    scalarField& h = part.in(h_);
    scalarField& psi = part.in(psi_);
    scalarField& mu = part.in(mu_);
    scalarField& alpha = part.in(alpha_);
    scalarField& cp = part.in(cp_);
    const scalar tabulatedP = settings.spec.streams.oxidiser.p;
    Strays strays;
    forAll(T, i) {
        if (!settings.losesHeat()) {
            h[i] = table->mixedEnthalpy(values[i].Z);
        } else if (keepsT) {
            h[i] = enthalpyAt(values[i], T[i]);
        }
        const Scalars scalars = values[i];
        const ignis::FlameletTable::Place place = table->locate(scalars);
        const ignis::FlameletTable::Gas gas = table->gasAt(place);
        T[i] = keepsT ? T[i] : gas.T;
        psi[i] = 1 / gas.pressureOverDensity;
        mu[i] = gas.viscosity;
        alpha[i] = gas.diffusivity;
        cp[i] = gas.cp;
        strays.inProgress += label(scalars.Yc > place.range + strayProgress * largestYc);
        strays.inEnthalpy += label(mag(gas.excessT) > strayT);
        strays.inPressure += label(mag(p[i] - tabulatedP) > strayPressure * tabulatedP);
    }
    strays_ = inCells ? strays : strays_;
}

scalar TableThermo::enthalpyAt(Scalars scalars, scalar T) const {
    scalars.lostHeat = 0; // a first guess that is the same after a restart
    return table->mixedEnthalpy(scalars.Z) - table->lostHeatAt(scalars, T);
}

scalar TableThermo::heatCapacityAt(Scalars scalars, scalar T) const {
    scalars.lostHeat = table->lostHeatAt(scalars, T);
    return table->gasAt(table->locate(scalars)).cp;
}

scalar TableThermo::temperatureAt(Scalars scalars, scalar h) const {
    scalars.lostHeat = table->mixedEnthalpy(scalars.Z) - h;
    return table->gasAt(table->locate(scalars)).T;
}

tmp<scalarField> TableThermo::map(const Selection& where, const scalarField& given,
                                  Property property) const {
    const Values values = valuesOf(where.part);
    auto result = tmp<scalarField>::New(given.size());
    forAll(given, i) {
        result.ref()[i] =
            (this->*property)(values[where.cells != nullptr ? (*where.cells)[i] : i], given[i]);
    }
    return result;
}

tmp<volScalarField> TableThermo::he(const volScalarField& /*p*/, const volScalarField& T) const {
    tmp<volScalarField> result = cp_ * T;
    for (const Part part : partsOf(*Z)) {
        const tmp<scalarField> values = map({part}, part.of(T), &TableThermo::enthalpyAt);
        std::copy(values().begin(), values().end(), part.in(result.ref()).begin());
    }
    return result;
}

/// The enthalpy at the standard temperature.
tmp<volScalarField> TableThermo::hc() const {
    const dimensionedScalar standard("T", dimTemperature, ignis::constants::standardTemperature);
    return he(p_, (0 * T_ + standard)());
}

tmp<volScalarField> TableThermo::W() const {
    return dimensionedScalar("R", dimEnergy / dimMoles / dimTemperature,
                             ignis::constants::gasConstant) *
           psi_ * T_;
}

} // namespace Foam::ignisFoam::flamelet
