// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/reactingRhoCentralFoam/Solver.hpp"

#include "apps/reactingRhoCentralFoam/MissingPhysics.hpp"
#include "foam/support/TimeFolders.hpp"

namespace Foam::ignisFoam::central {

namespace {

/// For rhoCentralFoam's own boundary conditions, where OpenFOAM has that library.
void loadStockConditions(const Time& time) {
    const_cast<Time&>(time).libs().open(fileName("librhoCentralFoam.so"), false);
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
    : timeStep_(mesh), gas_(mesh), state_(mesh, gas_), convection_(state_),
      turbulence_(makeTurbulence()), viscous_(makeViscousTerms()),
      reaction_(gas_.pure() ? nullptr : std::make_unique<Reaction>(state_, *turbulence_)),
      stepper_(state_, convection_, viscous_.get(), reaction_.get()), options_(state_),
      meshChange_(mesh, state_) {
    reportMissingPhysics(gas_.thermo());
}

std::unique_ptr<compressible::turbulenceModel> Solver::makeTurbulence() {
    convection_.evaluate(); // for phi
    std::unique_ptr<compressible::turbulenceModel> model(
        compressible::turbulenceModel::New(state_.rho, state_.U, state_.phi, gas_.thermo()).ptr());
    model->validate();
    return model;
}

std::unique_ptr<ViscousTerms> Solver::makeViscousTerms() {
    const fluidThermo& thermo = gas_.thermo();
    const bool laminar = turbulence_->get<word>("simulationType") == "laminar";
    const bool asked = thermo.lookupOrDefault("inviscid", false);
    if (asked && (!laminar || thermo.found("molecularTransport"))) {
        FatalIOErrorInFunction(thermo)
            << "'inviscid true' rules out a turbulence model and molecularTransport. Remove one "
            << "or the other." << exit(FatalIOError);
    }
    const bool withoutViscosity =
        gMax(thermo.mu()().primitiveField()) <= 0 && !thermo.found("molecularTransport");
    if (asked || (laminar && withoutViscosity)) {
        Info << "The flow is inviscid" << endl;
        return nullptr;
    }
    state_.trackTransportProperties();
    state_.rho.oldTime(); // the turbulence model asks for it only after rho has advanced
    return std::make_unique<ViscousTerms>(state_, *turbulence_);
}

void Solver::run(Time& time) {
    // A condition of heat flux holds only a guess until it is evaluated.
    if (viscous_ && !gas_.pure() && time.timeIndex() == 0) {
        state_.correctBoundaries();
    }
    Info << "\nStarting time loop\n" << endl;
    while (time.run()) {
        chooseTimeStep(time);
        ++time;
        Info << "Time = " << time.timeName() << nl;
        state_.beginStep();

        updateMesh();
        advanceFlow();
        correctTurbulence();

        reportStep();
        writeOrStop(state_.mesh);
        time.printExecutionTime(Info);
    }
    stepper_.reportRun();
}

void Solver::chooseTimeStep(Time& time) {
    convection_.evaluate();
    timeStep_.choose(time, convection_.fluxes().signals, state_.U);
}

void Solver::updateMesh() {
    if (meshChange_.update()) {
        convection_.updateMesh();
        convection_.evaluate();
    }
}

void Solver::advanceFlow() {
    const scalarField& deltaT = timeStep_.ofCells();
    stepper_.advance(deltaT);
    options_.apply(deltaT);
}

void Solver::correctTurbulence() {
    if (viscous_) {
        turbulence_->correct();
    }
}

void Solver::reportStep() {
    stepper_.reportStep();
    if (reaction_ && reaction_->active()) {
        const scalarField& T = gas_.thermo().T();
        Info << "min/max(T) = " << gMin(T) << ", " << gMax(T) << nl;
    }
}

} // namespace Foam::ignisFoam::central
