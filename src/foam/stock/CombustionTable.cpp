// SPDX-License-Identifier: GPL-3.0-or-later
// Hook: the tables of combustion models.
// Why: our models get entries for the psi and the rho thermo. OpenFOAM's own entries pass through
// the same function, because in a stock solver with a stock thermo no other code of ours would run,
// and could say that molecularTransport is not used.
#include "foam/stock/CombustionTable.hpp"

#include "foam/chemistry/ClosureCombustion.hpp"
#include "foam/support/CaseDictionary.hpp"
#include "foam/transport/CaseTransport.hpp"

#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"

#include <map>

namespace Foam::ignisFoam {

namespace {

/// By the model's name. Null for a reserved name.
std::map<std::string, ClosureFactory>& closureFactories() {
    static std::map<std::string, ClosureFactory> factories;
    return factories;
}

word withoutTemplate(const word& key) {
    return key.substr(0, key.find('<'));
}

void refuseOwnScalars(const dictionary& file, const word& model) {
    FatalIOErrorInFunction(file) << "The combustionModel " << model << " carries scalars of its "
                                 << "own, which this solver cannot. Run reactingRhoPimpleFoam."
                                 << exit(FatalIOError);
}

template <class Thermo>
class CombustionEntries {
    using Base = CombustionModel<Thermo>;
    using Constructor = autoPtr<Base> (*)(const word&, Thermo&, const compressibleTurbulenceModel&,
                                          const word&);

public:
    CombustionEntries() {
        auto& stock = replaced();
        for (const word& key : table().toc()) {
            if (table()[key] != make) {
                stock[key] = std::exchange(table()[key], make);
            }
        }
    }

    ~CombustionEntries() {
        if (Base::dictionaryConstructorTablePtr_ != nullptr) {
            for (const auto& [key, constructor] : replaced()) {
                table().set(word(key), constructor);
            }
        }
    }

    static auto& table() { return *Base::dictionaryConstructorTablePtr_; }

    static void enter(const std::string& name) { table().set(word(stem(name) + ">"), make); }

private:
    /// A key is name<reactionThermo>, or name<reactionThermo,thermoName>.
    static std::string stem(const std::string& name) { return name + "<" + Thermo::typeName_(); }

    static std::map<std::string, Constructor>& replaced() {
        static std::map<std::string, Constructor> constructors;
        return constructors;
    }

    static autoPtr<Base> make(const word& model, Thermo& thermo,
                              const compressibleTurbulenceModel& turbulence,
                              const word& properties) {
        CaseTransport::warnIfUnused(thermo);
        const word name = withoutTemplate(model);
        const auto ours = closureFactories().find(name);
        if (ours == closureFactories().end()) {
            const auto exact = replaced().find(stem(name) + "," + thermo.thermoName() + ">");
            const Constructor stock =
                exact != replaced().end() ? exact->second : replaced().at(stem(name) + ">");
            return stock(model, thermo, turbulence, properties);
        }
        if (ours->second == nullptr) {
            refuseOwnScalars(constantDictionary(thermo.db(), properties), name);
        }
        return autoPtr<Base>(
            new ClosureCombustion<Thermo>(model, thermo, turbulence, properties, ours->second));
    }
};

const CombustionEntries<psiReactionThermo> psiCombustionEntries;
const CombustionEntries<rhoReactionThermo> rhoCombustionEntries;

// The model is in the solvers' library, which OpenFOAM's solvers do not load.
const bool flameletIsReserved = (reserveCombustionModelName(flameletModelName), true);

} // namespace

void registerCombustionModel(const char* name, ClosureFactory factory) {
    closureFactories()[name] = factory;
    CombustionEntries<psiReactionThermo>::enter(name);
    CombustionEntries<rhoReactionThermo>::enter(name);
}

void reserveCombustionModelName(const char* name) {
    registerCombustionModel(name, nullptr);
}

word combustionModelName(const fvMesh& mesh, const word& phase) {
    return withoutTemplate(constantDictionary(mesh, "combustionProperties", phase)
                               .lookupOrDefault<word>("combustionModel", "none"));
}

void refuseFlamelets(const fvMesh& mesh, const word& phase) {
    if (combustionModelName(mesh, phase) == flameletModelName) {
        refuseOwnScalars(constantDictionary(mesh, "combustionProperties", phase),
                         flameletModelName);
    }
}

void checkCombustionModelName(const fvMesh& mesh, const word& phase) {
    refuseFlamelets(mesh, phase);
    wordHashSet names;
    for (const wordList& keys : {CombustionEntries<psiReactionThermo>::table().toc(),
                                 CombustionEntries<rhoReactionThermo>::table().toc()}) {
        for (const word& key : keys) {
            names.insert(withoutTemplate(key));
        }
    }
    if (const word name = combustionModelName(mesh, phase); !names.found(name)) {
        const dictionary file = constantDictionary(mesh, "combustionProperties", phase);
        const wordList choices = names.sortedToc();
        FatalIOErrorInFunction(file) << "Unknown combustionModel " << name << ". Use one of "
                                     << flatOutput(choices) << exit(FatalIOError);
    }
}

} // namespace Foam::ignisFoam
