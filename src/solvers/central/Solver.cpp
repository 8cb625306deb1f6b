// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/central/Solver.hpp"

#include "core/support/FloatingPointScope.hpp"
#include "solvers/central/MissingPhysics.hpp"
#include "solvers/central/SlowFlame.hpp"
#include "solvers/central/StepLimits.hpp"
#include "solvers/common/Gravity.hpp"
#include "solvers/common/Radiation.hpp"

namespace Foam::ignisFoam::central {

namespace {

/// For rhoCentralFoam's own boundary conditions, where OpenFOAM has that library.
void loadStockConditions(const Time& time) {
    const_cast<Time&>(time).libs().open(fileName("librhoCentralFoam.so"), false);
}

std::unique_ptr<Thermochemistry> makeModel(const fvMesh& mesh) {
    const ignis::FloatingPointScope scope; // so that FlowState can name a bad initial value
    auto model = Thermochemistry::New(mesh, Thermochemistry::SolverKind::densityBased);
    if (model->idealMixture() == nullptr) {
        const dictionary file = constantDictionary(mesh, "combustionProperties");
        FatalIOErrorInFunction(file)
            << "This combustionModel carries scalars of its own, and this solver needs the species "
            << "and their energy. Run reactingRhoPimpleFoam." << exit(FatalIOError);
    }
    return model;
}

} // namespace

std::unique_ptr<dynamicFvMesh> Solver::makeMesh(const IOobject& header) {
    loadStockConditions(header.time());
    return std::unique_ptr<dynamicFvMesh>(dynamicFvMesh::New(header).ptr());
}

std::unique_ptr<dynamicFvMesh> Solver::makeMesh(const argList& args, Time& time) {
    loadStockConditions(time);
    return std::unique_ptr<dynamicFvMesh>(dynamicFvMesh::New(args, time).ptr());
}

Solver::Solver(dynamicFvMesh& mesh)
    : timeStep_(mesh), model_(makeModel(mesh)), state_(mesh, *model_->idealMixture()),
      convection_(state_), turbulence_(makeTurbulence()), viscous_(connectModel()),
      reaction_(state_, *model_), sources_(state_.rho),
      equations_(state_, *model_, viscous_.get(), sources_),
      stepper_(state_, equations_, convection_, viscous_.get(), reaction_),
      sourceStep_(state_, equations_, sources_), meshChange_(mesh, state_) {
    reportMissingPhysics(model_->thermo());
    addGravityAndRadiation();
}

void Solver::addGravityAndRadiation() {
    const fvMesh& mesh = state_.mesh;
    const auto gravity =
        std::make_shared<Gravity>(state_.rho, state_.U, model_->thermo().p(),
                                  mesh.solutionDict().subOrEmptyDict("PIMPLE"), false);
    if (gravity->active()) {
        sources_.add(gravity);
    }
    if (hasUnappliedRadiation(mesh)) {
        sources_.add(std::make_shared<Radiation>(model_->thermo()));
    }
}

std::unique_ptr<compressible::turbulenceModel> Solver::makeTurbulence() {
    convection_.evaluate(); // for phi
    std::unique_ptr<compressible::turbulenceModel> model(
        compressible::turbulenceModel::New(state_.rho, state_.U, state_.phi, model_->thermo())
            .ptr());
    model->validate();
    return model;
}

/// Decides whether the flow is viscous, and returns its terms if so.
std::unique_ptr<ViscousTerms> Solver::connectModel() {
    const fluidThermo& thermo = model_->thermo();
    const bool laminar = turbulence_->get<word>("simulationType") == "laminar";
    const bool asked = thermo.lookupOrDefault("inviscid", false);
    if (asked && (!laminar || thermo.found("molecularTransport"))) {
        FatalIOErrorInFunction(thermo)
            << "'inviscid true' rules out a turbulence model and molecularTransport. Remove one "
            << "or the other." << exit(FatalIOError);
    }
    const bool withoutViscosity =
        gMax(thermo.mu()().primitiveField()) <= 0 && !thermo.found("molecularTransport");
    const bool inviscid = asked || (laminar && withoutViscosity);
    if (!inviscid) {
        state_.trackTransportProperties();
        state_.rho.oldTime(); // the turbulence model asks for it only after rho has advanced
    }
    model_->connect(*turbulence_, !inviscid);
    if (inviscid) {
        Info << "The flow is inviscid" << endl;
        return nullptr;
    }
    return std::make_unique<ViscousTerms>(state_, *model_, *turbulence_);
}

void Solver::start() {
    // An injector, and a condition of heat flux, hold only a guess until they are evaluated.
    const bool guessed =
        state_.U.boundaryField().types().found("injector") || (viscous_ && !state_.gas.pure());
    if (guessed && state_.mesh.time().timeIndex() == 0) {
        state_.correctBoundaries();
    }
}

void Solver::chooseTimeStep(Time& time) {
    if (time.timeIndex() == 0 && meshChange_.beforeRun()) {
        convection_.updateMesh();
    }
    convection_.evaluate();
    limitTimeStep(timeStep_, time, convection_.fluxes().signals, state_.U, stepper_.safeCourant());
}

void Solver::step() {
    state_.beginStep();
    if (meshChange_.beforeStep()) {
        convection_.updateMesh();
        convection_.evaluate();
    }

    const scalarField deltaT(timeStep_.ofCells());
    stepper_.advance(deltaT);
    sourceStep_.advance(deltaT);
    if (viscous_) {
        turbulence_->correct();
    }
    if (meshChange_.afterStep()) {
        convection_.updateMesh();
    }

    stepper_.reportStep();
    if (reaction_.active()) {
        const scalarField& T = model_->thermo().T();
        Info << "min/max(T) = " << gMin(T) << ", " << gMax(T) << nl;
        if (convection_.method().smearsContacts() && !warnedOfSlowFlame_) {
            warnedOfSlowFlame_ = warnOfSlowFlame(state_, model_->heatRelease());
        }
    }
}

} // namespace Foam::ignisFoam::central
