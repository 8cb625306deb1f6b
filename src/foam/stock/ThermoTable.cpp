// SPDX-License-Identifier: GPL-3.0-or-later
// Hook: the entries of OpenFOAM's reacting thermos in the tables of thermo models.
// Why: solvers and chemistry models find a thermo by its name and cast it to its type, so the exact
// thermo can reach a stock solver only under the name of the one that it replaces.
#include "foam/stock/ThermoTable.hpp"

#include "core/support/FloatingPointScope.hpp"
#include "foam/stock/CombustionTable.hpp"
#include "foam/support/CaseDictionary.hpp"
#include "foam/thermo/ExactThermo.hpp"
#include "foam/thermo/MechanismRecord.hpp"
#include "foam/transport/CaseTransport.hpp"

#include "SpecieMixture.H"
#include "hePsiThermo.H"
#include "heRhoThermo.H"
#include "psiReactionThermo.H"
#include "reactingMixture.H"
#include "rhoReactionThermo.H"
#include "thermoPhysicsTypes.H"

namespace Foam::ignisFoam {

namespace {

bool inOwnSolver = false;

/// Whether the solver or the case asks for the exact thermo.
bool wantsExactThermo(const fvMesh& mesh, const word& phase) {
    const dictionary thermo = constantDictionary(mesh, basicThermo::dictName, phase);
    const bool required = usesIgnisReader(thermo) || thermo.found("molecularTransport") ||
                          thermo.found("transportFile");
    if (thermo.found("exactThermo")) {
        const bool wanted = thermo.get<bool>("exactThermo");
        if (required && !wanted) {
            FatalIOErrorInFunction(thermo)
                << "'chemistryReader ignis', molecularTransport and transportFile need the exact "
                << "thermo. Remove 'exactThermo off'." << exit(FatalIOError);
        }
        return wanted;
    }
    if (required || inOwnSolver) {
        return true;
    }
    const word solver = constantDictionary(mesh, "chemistryProperties", phase)
                            .subOrEmptyDict("chemistryType")
                            .lookupOrDefault<word>("solver", word::null);
    return solver == "rosenbrock" || solver == "cvode";
}

template <class Stock>
ExactThermo<Stock>* newExactThermo(const fvMesh& mesh, const word& phase) {
    const word name = basicThermo::phasePropertyName("T", phase);
    const bool ownsT = !mesh.foundObject<volScalarField>(name);
    if (ownsT) {
        regIOobject::store(new volScalarField(
            IOobject(name, mesh.time().timeName(), mesh, IOobject::MUST_READ, IOobject::AUTO_WRITE),
            mesh));
    }
    // ExactGas reports a NaN that was read, which Stock would trap before.
    const ignis::FloatingPointScope untrapped;
    return new ExactThermo<Stock>(mesh, phase, ownsT, {inOwnSolver, makeViscosityModel});
}

/// While the library is loaded, takes the place of Stock in the table of Base.
template <class Stock, class Base>
class ThermoEntry {
public:
    ThermoEntry() { exchange(); }
    ~ThermoEntry() { exchange(); }

private:
    static autoPtr<Base> make(const fvMesh& mesh, const word& phase) {
        checkCombustionModelName(mesh, phase); // solvers make their thermo first
        autoPtr<Base> thermo = wantsExactThermo(mesh, phase)
                                   ? autoPtr<Base>(newExactThermo<Stock>(mesh, phase))
                                   : other(mesh, phase);
        if (word name; thermo->readIfPresent("defaultSpecie", name)) {
            thermo->getOrAdd("inertSpecie", name); // as openfoam.com's solvers ask for it
        }
        return thermo;
    }

    static void exchange() {
        if (auto* table = Base::fvMeshConstructorTablePtr_) {
            std::swap((*table)[Stock::typeName], other);
        }
    }

    /// The constructor that is not in the table.
    static inline autoPtr<Base> (*other)(const fvMesh&, const word&) = make;
};

template <class Stock, class... Bases>
struct ThermoEntries : ThermoEntry<Stock, basicThermo>,
                       ThermoEntry<Stock, fluidThermo>,
                       ThermoEntry<Stock, Bases>... {};

template <class Species>
struct ThermoEntriesFor {
    using Mixture = SpecieMixture<Species>;
    ThermoEntries<hePsiThermo<psiReactionThermo, Mixture>, psiThermo, psiReactionThermo> psi;
    ThermoEntries<heRhoThermo<rhoReactionThermo, Mixture>, rhoThermo, rhoReactionThermo> rho;
};

const ThermoEntriesFor<reactingMixture<gasHThermoPhysics>> enthalpyThermos;
const ThermoEntriesFor<reactingMixture<gasEThermoPhysics>> energyThermos;
const ThermoEntriesFor<multiComponentMixture<gasHThermoPhysics>> orgEnthalpyThermos;
const ThermoEntriesFor<multiComponentMixture<gasEThermoPhysics>> orgEnergyThermos;

} // namespace

void preferExactThermo() {
    inOwnSolver = true;
}

} // namespace Foam::ignisFoam
