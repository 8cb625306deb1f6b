// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/IdealMixture.hpp"

#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"

namespace Foam::ignisFoam {

IdealMixture::IdealMixture(fluidThermo& thermo, ignis::GasBatch gas)
    : thermo_(thermo), gas_(std::move(gas)), usesEnthalpy_(thermo.he().name() == "h") {}

IdealMixture::IdealMixture(fluidThermo& thermo) : IdealMixture(thermo, caseGas(thermo)) {
    inert_.emplace(thermo);
    repair_.emplace(*caseSpecies(thermo), formationEnthalpies(thermo));
    PtrList<volScalarField>& Y = dynamic_cast<basicSpecieMixture&>(thermo).Y();
    if (Y.size() == 1) {
        Y[0] == dimensionedScalar("one", dimless, 1);
        return;
    }
    for (volScalarField& field : Y) {
        fractions_.push_back(&field);
    }
}

IdealMixture::Arrays IdealMixture::arrays(label patch) const {
    return fractions_.empty() ? Arrays() : massFractionArrays(caseComposition(thermo_), patch);
}

label IdealMixture::unconditioned() const {
    label index = closing();
    const label patches = fractions_.empty() ? 0 : thermo_.T().boundaryField().size();
    for (label patch = 0; index < 0 && patch < patches; ++patch) {
        index = closingSpecies(caseComposition(thermo_).Y(), -1, patch);
    }
    return index;
}

void IdealMixture::closePatches() const {
    if (!fractions_.empty()) {
        inert_->closePatches();
    }
}

const double* const* IdealMixture::composition(std::size_t count, const Arrays& Y) const {
    if (!fractions_.empty()) {
        return Y.data();
    }
    if (ones_.size() < count) {
        ones_.resize(count, 1);
    }
    onlySpecies_ = ones_.data();
    return &onlySpecies_;
}

void IdealMixture::evaluate(std::size_t count, const Arrays& Y, const double* T,
                            const Properties& result) const {
    gas_.evaluate(ignis::Constraint::volume, count, composition(count, Y), T, result);
}

std::vector<std::size_t> IdealMixture::findTemperature(ignis::Constraint constraint,
                                                       std::size_t count, const Arrays& Y,
                                                       const double* energy, double* T,
                                                       const Properties& result) const {
    return gas_.temperature(constraint, count, composition(count, Y), energy, T, result);
}

dictionary checkedIdealGasType(const fvMesh& mesh) {
    const IOdictionary properties(IOobject(basicThermo::dictName, mesh.time().constant(), mesh,
                                           IOobject::MUST_READ, IOobject::NO_WRITE, false));
    const dictionary& type = properties.subDict("thermoType");
    readChoice(type, "equationOfState", {"perfectGas"});
    readChoice(type, "energy", {"sensibleInternalEnergy", "sensibleEnthalpy"});
    return {dictionary::null, type};
}

} // namespace Foam::ignisFoam
