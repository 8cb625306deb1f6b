// SPDX-License-Identifier: GPL-3.0-or-later
// The chemistry reader for CHEMKIN and Cantera YAML files as their authors publish them.
//
//     // constant/thermophysicalProperties
//     chemistryReader ignis;
//     mechanismFile   "<case>/chem.inp";    // or a Cantera YAML file
//     thermoFile      "<case>/therm.dat";   // optional
//     transportFile   "<case>/tran.dat";    // optional
//     mechanismPhase  gas;                  // optional, for YAML
#pragma once

#include "foam/thermo/CaseFiles.hpp"

#include "chemistryReader.H"
#include "thermoPhysicsTypes.H"

#include <algorithm>

namespace Foam::ignisFoam {

/// A reaction for OpenFOAM's own list. It has its species but no rate, so that a solver which
/// bypasses the chemistry path stops instead of running without reactions.
template <class Physics>
class ListedReaction final : public Reaction<Physics> {
    using Base = Reaction<Physics>;

public:
    ListedReaction(const speciesTable& species, const ignis::Reaction& reaction,
                   const HashPtrTable<Physics>& thermo)
        : Base(species, terms(reaction.reactants), terms(reaction.products), thermo, false) {}
    ListedReaction(const Base& other, const speciesTable& species) : Base(other, species) {}

    autoPtr<Base> clone() const override { return autoPtr<Base>(new ListedReaction(*this)); }
    autoPtr<Base> clone(const speciesTable& species) const override {
        return autoPtr<Base>(new ListedReaction(*this, species));
    }

    scalar kf(scalar, scalar, const scalarField&) const override {
        FatalErrorInFunction << "This chemistry solver cannot use the reactions of "
                             << "'chemistryReader ignis'." << nl
                             << "In constant/chemistryProperties, set" << nl
                             << "    chemistryType { solver rosenbrock; method standard; }"
                             << exit(FatalError);
        return 0;
    }

private:
    static List<typename Base::specieCoeffs> terms(const std::vector<ignis::Participant>& side) {
        List<typename Base::specieCoeffs> list(label(side.size()));
        forAll(list, i) {
            list[i].index = side[i].species;
            list[i].stoichCoeff = side[i].coefficient;
            list[i].exponent = side[i].order;
        }
        return list;
    }
};

template <class Physics>
autoPtr<chemistryReader<Physics>> refuseThermoType(const dictionary& thermoDict, speciesTable&) {
    FatalIOErrorInFunction(thermoDict)
        << "'chemistryReader ignis' needs these entries in thermoType:" << nl
        << "    mixture reactingMixture; transport sutherland; thermo janaf; "
        << "equationOfState perfectGas;" << exit(FatalIOError);
    return nullptr;
}

template <class Physics>
class IgnisReader final : public chemistryReader<Physics> {
public:
    IgnisReader(const dictionary& thermoDict, speciesTable& species)
        : species_(species), reactions_(species, thermo_) {
        const CaseFiles files = readCaseFiles(thermoDict);
        species = files.fieldNames;
        forAll(species, k) {
            addSpecies(species[k], files.mechanism->species[k], files.mechanism->elements);
        }
        for (const ignis::Reaction& reaction : files.mechanism->reactions) {
            reactions_.append(new ListedReaction<Physics>(species, reaction, thermo_));
        }
    }

    static autoPtr<chemistryReader<Physics>> make(const dictionary& thermoDict,
                                                  speciesTable& species) {
        const dictionary* type = thermoDict.findDict("thermoType");
        if (type != nullptr && type->get<word>("mixture") != "reactingMixture") {
            return refuseThermoType<Physics>(thermoDict, species);
        }
        return autoPtr<chemistryReader<Physics>>(new IgnisReader(thermoDict, species));
    }

    const speciesTable& species() const override { return species_; }
    const speciesCompositionTable& specieComposition() const override { return compositions_; }
    const HashPtrTable<Physics>& speciesThermo() const override { return thermo_; }
    const ReactionList<Physics>& reactions() const override { return reactions_; }

private:
    void addSpecies(const word& name, const ignis::Species& species,
                    const std::vector<ignis::Element>& elements) {
        // OpenFOAM's type needs Sutherland's coefficients. These are air's (U.S. Standard
        // Atmosphere, 1976), and the exact thermo answers from kinetic theory in their place.
        constexpr scalar As = 1.458e-6;
        constexpr scalar Ts = 110.4;
        using Janaf = janafThermo<perfectGas<specie>>;
        const JanafForm form = janafForm(species);
        Janaf::coeffArray low;
        Janaf::coeffArray high;
        std::copy(form.low.begin(), form.low.end(), low.begin());
        std::copy(form.high.begin(), form.high.end(), high.begin());
        const Janaf janaf(perfectGas<specie>(specie(name, 1, species.molarMass)), form.Tlow,
                          form.Thigh, form.Tcommon, high, low, false);
        thermo_.set(name, new Physics(typename Physics::thermoType(janaf), As, Ts));

        List<specieElement>& composition = compositions_(name);
        for (std::size_t e = 0; e < elements.size(); ++e) {
            if (species.atoms[e] != 0) {
                composition.append({word(elements[e].symbol), label(species.atoms[e])});
            }
        }
    }

    const speciesTable& species_;
    speciesCompositionTable compositions_;
    HashPtrTable<Physics> thermo_;
    ReactionList<Physics> reactions_;
};

} // namespace Foam::ignisFoam
