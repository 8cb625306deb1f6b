// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/FiniteRate.hpp"

#include "foam/stock/CombustionTable.hpp"
#include "foam/stock/ThermoTable.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/thermo/ExactGas.hpp"

#include "CombustionModel.H"
#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"

#include <numeric>

namespace Foam::ignisFoam {

namespace {

/// The energy's tolerance refers to this, in J/kg: that of air at about 1300 K.
constexpr scalar typicalEnergy = 1e6;

/// The thermo that constant/thermophysicalProperties selects, with mass fractions that sum to one.
std::unique_ptr<fluidThermo> makeReactingThermo(const fvMesh& mesh) {
    preferExactThermo();
    const IOdictionary properties(IOobject(basicThermo::dictName, mesh.time().constant(), mesh,
                                           IOobject::MUST_READ, IOobject::NO_WRITE, false));
    const word type = properties.isDict("thermoType")
                          ? properties.subDict("thermoType").get<word>("type")
                          : properties.get<word>("thermoType");
    std::unique_ptr<fluidThermo> thermo;
    if (type.starts_with("heRhoThermo")) {
        thermo.reset(rhoReactionThermo::New(mesh).ptr());
    } else {
        thermo.reset(psiReactionThermo::New(mesh).ptr());
    }
    volScalarField& T = thermo->T();
    if (T.dimensions() != dimTemperature) {
        Info << "The field T has the dimensions " << T.dimensions() << "; it is taken as kelvin"
             << endl;
        T.dimensions().reset(dimTemperature);
    }
    // The exact thermo has done this before it took its first energies.
    if (dynamic_cast<const HasExactGas*>(thermo.get()) == nullptr) {
        const InertSpecies inert(*thermo);
        const bool cellsChanged = inert.closeStartCells();
        if (inert.closeStartPatches() || cellsChanged) {
            thermo->he() == thermo->he(thermo->p(), T);
            thermo->correct();
        }
    }
    return thermo;
}

/// The model that constant/combustionProperties selects.
std::unique_ptr<combustionModel> makeCombustion(fluidThermo& thermo,
                                                const compressibleTurbulenceModel& flow) {
    checkCombustionModelName(flow.mesh());
    using Model = std::unique_ptr<combustionModel>;
    if (auto* psi = dynamic_cast<psiReactionThermo*>(&thermo)) {
        return Model(CombustionModel<psiReactionThermo>::New(*psi, flow).ptr());
    }
    auto& rho = dynamic_cast<rhoReactionThermo&>(thermo);
    return Model(CombustionModel<rhoReactionThermo>::New(rho, flow).ptr());
}

/// A solver's frozen transport, with the rate of the inert species, which the solver need not know.
class ClosedTransport final : public FrozenTransport {
public:
    ClosedTransport(const FrozenTransport* given, label species, label inert)
        : given_(given), species_(species), inert_(inert) {}

    void rates(label cell, double* rates) const override {
        given_->rates(cell, rates);
        rates[inert_] = 0;
        rates[inert_] = -std::accumulate(rates, rates + species_, 0.0);
    }

private:
    const FrozenTransport* given_;
    label species_;
    label inert_;
};

} // namespace

FiniteRate::FiniteRate(const fvMesh& mesh, SolverKind solver)
    : Thermochemistry(makeReactingThermo(mesh)), mixture_(*thermo_), massFractions_(mixture_) {
    auto& composition = dynamic_cast<basicSpecieMixture&>(*thermo_);
    const label inert = massFractions_.inert();
    const word keyword = inertKeyword(*thermo_);
    if (solver == SolverKind::pressureBased) {
        thermo_->validate("reactingRhoPimpleFoam", "h", "e");
        readChoice(*thermo_, keyword, composition.species());
    } else if (inert < 0 && thermo_->found(keyword) && composition.Y().size() > 1) {
        IOWarningInFunction(*thermo_) << keyword << " names no species of this case, so none makes "
                                      << "up the sum of the mass fractions." << endl;
    }

    using Role = Scalar::Role;
    forAll(composition.Y(), k) {
        scalars_.push_back({&composition.Y(k), k == inert ? Role::derived : Role::carried, 0, 1});
    }
    scalars_.push_back({&thermo_->he(), Role::energy, -GREAT, GREAT, typicalEnergy});
}

void FiniteRate::connect(const compressible::turbulenceModel& turbulence, bool diffuses) {
    Thermochemistry::connect(turbulence, diffuses);
    combustion_ = makeCombustion(*thermo_, turbulence);
    rates_.emplace(*combustion_, *thermo_);
    if (diffuses) {
        diffusion_.emplace(*thermo_, turbulence);
    }
}

/// OpenFOAM inverts the e of an incompressible gas with cp in place of cv, and so stops near 1e-4.
/// The pressure equation would take that error for an expansion.
void FiniteRate::refineState() {
    constexpr label maxPasses = 30;
    constexpr scalar tolerance = 1e-12;
    if (!thermo_->incompressible() || mixture_.usesEnthalpy()) {
        return;
    }
    for (label pass = 0; pass < maxPasses; ++pass) {
        const scalarField before(thermo_->T().primitiveField());
        thermo_->correct();
        if (gMax(mag(thermo_->T().primitiveField() / before - 1)) < tolerance) {
            return;
        }
    }
}

void FiniteRate::react(const ReactionStep& step) {
    const ClosedTransport closed(step.frozen, energy(), massFractions_.inert());
    ReactionStep request(step);
    if (step.frozen != nullptr && massFractions_.inert() >= 0) {
        request.frozen = &closed;
    }
    rates_->correct(request);
    heatRelease_ = combustion_->Qdot();
}

} // namespace Foam::ignisFoam
