// SPDX-License-Identifier: GPL-3.0-or-later
// Puts a choice between OpenFOAM's thermo and the exact one into the run-time selection tables.
#include "foam/thermo/stock/ExactThermo.hpp"

#include "foam/thermo/ExactThermoSelection.hpp"
#include "core/support/FloatingPointScope.hpp"
#include "foam/chemistry/CombustionName.hpp"

#include "SpecieMixture.H"
#include "hePsiThermo.H"
#include "heRhoThermo.H"
#include "psiReactionThermo.H"
#include "reactingMixture.H"
#include "rhoReactionThermo.H"
#include "thermoPhysicsTypes.H"

namespace Foam::ignisFoam {

namespace {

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
    return new ExactThermo<Stock>(mesh, phase, ownsT);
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

} // namespace Foam::ignisFoam
