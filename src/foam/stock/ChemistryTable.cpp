// SPDX-License-Identifier: GPL-3.0-or-later
// Hook: the tables of chemistry models, under every thermo name that OpenFOAM has.
// Why: the key holds the thermo's type, and one class of ours serves them all. The entries of
// `solver ode`, with TDAC or without, are taken over too, for cases whose reactions only our
// chemistry can use.
#include "foam/chemistry/ChemistryModel.hpp"

#include "foam/support/CaseDictionary.hpp"
#include "foam/thermo/MechanismRecord.hpp"
#include "foam/thermo/OrgLayout.hpp"

#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"

#include <map>

namespace Foam::ignisFoam {

namespace {

template <class Thermo>
class ChemistryEntries {
    using Base = BasicChemistryModel<Thermo>;
    using Constructor = autoPtr<Base> (*)(Thermo&);

public:
    /// A key is solver<method<reactionThermo,thermoName>>.
    ChemistryEntries() {
        auto& table = *Base::thermoConstructorTablePtr_;
        const std::string ode = stockKey("standard", "");
        const std::size_t stem = ode.size() - std::string(">>").size();
        for (const word& key : table.toc()) {
            if (key.compare(0, stem, ode, 0, stem) != 0) {
                continue;
            }
            const std::string thermo = key.substr(std::string("ode<standard").size());
            for (const char* type : {"rosenbrock<standard", "rosenbrock<CCM", "rosenbrock<TDAC",
                                     "cvode<standard", "cvode<CCM", "cvode<TDAC", "ode<CCM"}) {
                added_.append(word(type + thermo));
                table.set(added_.last(), makeOurs);
            }
            replaced()[key] = std::exchange(table[key], makeForOde<false>);
            if (const word tabulated("ode<TDAC" + thermo); table.found(tabulated)) {
                replaced()[tabulated] = std::exchange(table[tabulated], makeForOde<true>);
            }
        }
    }

    ~ChemistryEntries() {
        if (auto* table = Base::thermoConstructorTablePtr_) {
            table->erase(added_);
            for (const auto& [key, constructor] : replaced()) {
                table->set(word(key), constructor);
            }
        }
    }

private:
    static std::string stockKey(const std::string& method, const std::string& thermoName) {
        return "ode<" + method + "<" + Thermo::typeName_() + "," + thermoName + ">>";
    }

    static std::map<std::string, Constructor>& replaced() {
        static std::map<std::string, Constructor> constructors;
        return constructors;
    }

    static autoPtr<Base> makeOurs(Thermo& thermo) {
        return autoPtr<Base>(new ChemistryModel<Thermo>(thermo));
    }

    /// `solver ode` stays OpenFOAM's own, unless the case needs what only the chemistry path has.
    template <bool withTDAC>
    static autoPtr<Base> makeForOde(Thermo& thermo) {
        const dictionary properties =
            constantDictionary(thermo.db(), thermo.phasePropertyName("chemistryProperties"));
        if (usesIgnisReader(thermo) || hasOrgLayout(thermo) ||
            asksForZones(properties.subDict("chemistryType"))) {
            return makeOurs(thermo);
        }
        return replaced().at(stockKey(withTDAC ? "TDAC" : "standard", thermo.thermoName()))(thermo);
    }

    wordList added_;
};

const ChemistryEntries<psiReactionThermo> psiChemistryEntries;
const ChemistryEntries<rhoReactionThermo> rhoChemistryEntries;

} // namespace

} // namespace Foam::ignisFoam
