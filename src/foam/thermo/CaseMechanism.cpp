// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/thermo/CaseMechanism.hpp"

#include "foam/thermo/MechanismRecord.hpp"
#include "foam/thermo/OrgLayout.hpp"

namespace Foam::ignisFoam {

namespace {

class StoredMechanism : public regIOobject {
public:
    explicit StoredMechanism(const basicThermo& thermo)
        : regIOobject(IOobject(nameFor(thermo), thermo.time().constant(), thermo.db())) {}

    static word nameFor(const basicThermo& thermo) { return thermo.name() + ":mechanism"; }

    static StoredMechanism* find(const basicThermo& thermo) {
        return thermo.db().getObjectPtr<StoredMechanism>(nameFor(thermo));
    }

    bool writeData(Ostream&) const override { return true; }

    MechanismRecord record;
};

const MechanismRecord& recordOf(const basicThermo& thermo) {
    const StoredMechanism* stored = StoredMechanism::find(thermo);
    return stored != nullptr ? stored->record
                             : storeMechanism(thermo, convertStockMechanism(thermo));
}

} // namespace

const MechanismRecord& storeMechanism(const basicThermo& thermo, MechanismRecord record) {
    StoredMechanism* stored = StoredMechanism::find(thermo);
    if (stored == nullptr) {
        stored = &regIOobject::store(new StoredMechanism(thermo));
    }
    stored->record = std::move(record);
    return stored->record;
}

std::vector<double> standardEnthalpies(const ignis::Mechanism& mechanism) {
    const ignis::IdealGas gas(mechanism);
    std::vector<double> enthalpies(gas.size());
    for (std::size_t k = 0; k < gas.size(); ++k) {
        enthalpies[k] = gas.formationEnthalpy(k);
    }
    return enthalpies;
}

std::shared_ptr<const ignis::Mechanism> caseMechanism(const basicThermo& thermo) {
    const MechanismRecord& record = recordOf(thermo);
    if (!record.refusal.empty()) {
        FatalIOErrorInFunction(thermo) << record.refusal.c_str() << exit(FatalIOError);
    }
    return record.mechanism;
}

std::shared_ptr<const ignis::Mechanism> caseSpecies(const basicThermo& thermo) {
    return recordOf(thermo).mechanism;
}

void requireReactions(const basicThermo& thermo) {
    const MechanismRecord& record = recordOf(thermo);
    if (!record.mechanism->reactions.empty() || !record.refusal.empty()) {
        return;
    }
    const char* const cause =
        hasOrgLayout(thermo)
            ? "A multiComponentMixture takes them from the block 'reactions' of "
              "chemistryProperties: #include them there, or select reactingMixture."
            : "Check that the mechanism's file lists them.";
    FatalIOErrorInFunction(thermo)
        << "The chemistry is on, but the mechanism has no reactions." << nl << cause << nl
        << "Reduced mechanisms that keep their rates in a Fortran or pyJac routine have none to "
        << "read: use the skeletal one." << nl
        << "For a flow without reactions, set 'chemistry off' in chemistryProperties."
        << exit(FatalIOError);
}

const basicSpecieMixture& caseComposition(const basicThermo& thermo) {
    if (dynamic_cast<const HasTabulatedSpecies*>(&thermo) != nullptr) {
        FatalErrorInFunction << "This needs the species of finite-rate chemistry, and the flamelet "
                             << "model does not carry them." << nl << "Remove it, or write them "
                             << "with 'species (\".*\");' and go on with another combustionModel."
                             << exit(FatalError);
    }
    const auto* composition = dynamic_cast<const basicSpecieMixture*>(&thermo);
    if (composition == nullptr) {
        FatalIOErrorInFunction(thermo)
            << "The thermo " << thermo.type() << " has no species." << nl
            << "Set 'mixture reactingMixture' in thermoType." << exit(FatalIOError);
    }
    return *composition;
}

std::vector<double> formationEnthalpies(const basicThermo& thermo) {
    return recordOf(thermo).formationEnthalpies;
}

ignis::GasBatch caseGas(const basicThermo& thermo) {
    return ignis::GasBatch(*caseSpecies(thermo), formationEnthalpies(thermo));
}

std::vector<const double*> massFractionArrays(const basicSpecieMixture& composition, label patch) {
    std::vector<const double*> arrays;
    arrays.reserve(composition.Y().size());
    for (const volScalarField& Y : composition.Y()) {
        arrays.push_back(patch < 0 ? Y.cdata() : Y.boundaryField()[patch].cdata());
    }
    return arrays;
}

} // namespace Foam::ignisFoam
