// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/boundaryConditions/ConductingMixedEnergy.hpp"

#include "mixedEnergyFvPatchScalarField.H"

namespace Foam::ignisFoam {

namespace {

/// It keeps the type's name, so that a written he opens without our library.
class ConductingMixedEnergy final : public mixedEnergyFvPatchScalarField {
public:
    ConductingMixedEnergy(const mixedEnergyFvPatchScalarField& stock, const basicThermo& thermo)
        : mixedEnergyFvPatchScalarField(stock), thermo_(thermo) {}

    tmp<scalarField> snGrad() const override {
        const label index = patch().index();
        const scalarField& p = thermo_.p().boundaryField()[index];
        const fvPatchScalarField& T = thermo_.T().boundaryField()[index];
        const scalarField ofComposition(thermo_.he(p, T, index) -
                                        thermo_.he(p, T, patch().faceCells()));
        return thermo_.Cpv(p, T, index) * T.snGrad() + patch().deltaCoeffs() * ofComposition;
    }

    /// Where T does not fix its value, as with externalWallHeatFluxTemperature, the thermo takes it
    /// from this one.
    void evaluate(const Pstream::commsTypes comms) override {
        mixedEnergyFvPatchScalarField::evaluate(comms);
        const label index = patch().index();
        const fvPatchScalarField& T = thermo_.T().boundaryField()[index];
        if (!T.fixesValue()) {
            *this == thermo_.he(thermo_.p().boundaryField()[index], T, index)();
        }
    }

private:
    const basicThermo& thermo_;
};

} // namespace

void conductByTemperatureOnMixedPatches(basicThermo& thermo) {
    auto& conditions = thermo.he().boundaryFieldRef();
    forAll(conditions, patch) {
        if (const auto* mixed = dynamic_cast<mixedEnergyFvPatchScalarField*>(&conditions[patch])) {
            conditions.set(patch, new ConductingMixedEnergy(*mixed, thermo));
        }
    }
}

} // namespace Foam::ignisFoam
