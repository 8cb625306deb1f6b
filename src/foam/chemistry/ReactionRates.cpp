// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/chemistry/ReactionRates.hpp"

#include "foam/chemistry/ChemistryModel.hpp"
#include "foam/chemistry/PathCombustion.hpp"
#include "foam/thermo/CaseMechanism.hpp"

#include "combustionModel.H"
#include "fvMatrices.H"

namespace Foam::ignisFoam {

namespace {

/// The name of one of OpenFOAM's models, without its template arguments.
std::string stockName(const combustionModel& model) {
    return model.type().substr(0, model.type().find('<'));
}

/// The source that a matrix stands for, at the present values of its field.
scalarField explicitValue(const fvScalarMatrix& source) {
    if (source.hasUpper() || source.hasLower()) {
        return (source & source.psi())().primitiveField();
    }
    const scalarField& volumes = source.psi().mesh().V();
    scalarField value(volumes.size());
    forAll(value, cell) {
        const scalar implicit = source.hasDiag() ? source.diag()[cell] * source.psi()[cell] : 0;
        value[cell] = (implicit - source.source()[cell]) / volumes[cell];
    }
    return value;
}

} // namespace

ReactionRates::ReactionRates(combustionModel& model, basicThermo& thermo)
    : model_(model), thermo_(thermo), rates_(caseComposition(thermo).species().size()) {
    if (active() && chemistry() != nullptr) {
        requireReactions(thermo);
    }
}

basicChemistryModel* ReactionRates::chemistry() const {
    return thermo_.db().getObjectPtr<basicChemistryModel>(
        thermo_.phasePropertyName("chemistryProperties"));
}

bool ReactionRates::active() const {
    return model_.active() && stockName(model_) != "none" &&
           (chemistry() == nullptr || chemistry()->chemistry());
}

bool ReactionRates::takesFrozenTransport() const {
    if (!active()) {
        return true;
    }
    if (const auto* ours = dynamic_cast<const PathCombustion*>(&model_)) {
        return ours->closure().integrates();
    }
    return stockName(model_) == "laminar" &&
           dynamic_cast<const PathChemistry*>(chemistry()) != nullptr &&
           model_.coeffs().lookupOrDefault("integrateReactionRate", true);
}

bool ReactionRates::hasOwnReactors() const {
    return stockName(model_) == "EDC";
}

void ReactionRates::correct(const ReactionStep& step) {
    if (auto* ours = dynamic_cast<PathChemistry*>(chemistry())) {
        ours->path().within(step, [&] { model_.correct(); });
    } else {
        model_.correct();
    }
    if (!active()) {
        storage_.resize(1);
        storage_[0].resize(model_.mesh().nCells());
        storage_[0] = 0;
        rates_.assign(rates_.size(), storage_.data());
        return;
    }
    const std::string name = stockName(model_);
    if (name == "laminar" || dynamic_cast<const PathCombustion*>(&model_) != nullptr) {
        const basicChemistryModel& model = *chemistry();
        for (std::size_t k = 0; k < rates_.size(); ++k) {
            rates_[k] = &model.RR(k);
        }
        return;
    }

    // These two multiply the chemistry's rates by their reacting fraction.
    const auto* fraction = name == "PaSR" || name == "EDC"
                               ? model_.mesh().findObject<volScalarField>(
                                     thermo_.phasePropertyName(model_.type() + ":kappa"))
                               : nullptr;
    PtrList<volScalarField>& Y = dynamic_cast<basicSpecieMixture&>(thermo_).Y();
    storage_.resize(rates_.size());
    forAll(Y, k) {
        if (fraction != nullptr) {
            storage_[k].resize(fraction->size());
            multiply(storage_[k], fraction->primitiveField(), chemistry()->RR(k).field());
        } else {
            storage_[k] = explicitValue(model_.R(Y[k])());
        }
        rates_[k] = &storage_[k];
    }
}

} // namespace Foam::ignisFoam
