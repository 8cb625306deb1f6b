// SPDX-License-Identifier: GPL-3.0-or-later
// Evaluates the diffusion terms of a case's first time, and prints what that costs. Writes them per
// volume as inflow.<field>, beside OpenFOAM's own operators as laplacian.<field>.
#include "foam/transport/Diffusion.hpp"
#include "solvers/thermochemistry/FiniteRate.hpp"

#include "argList.H"
#include "fvcLaplacian.H"
#include "linear.H"
#include "turbulentFluidThermoModel.H"

#include <ctime>

using namespace Foam;
using namespace Foam::ignisFoam;

namespace {

void writeAs(const word& name, const tmp<volScalarField>& field) {
    volScalarField(name, field).write();
}

template <class Action>
void printCost(const char* what, const fvMesh& mesh, label repeats, const Action& action) {
    scalar seconds = GREAT;
    for (label i = 0; i < repeats; ++i) {
        const std::clock_t start = std::clock();
        action();
        seconds = min(seconds, scalar(std::clock() - start) / CLOCKS_PER_SEC);
    }
    Info << what << ": " << 1e6 * seconds / max(mesh.nCells(), 1) << " us a cell" << nl;
}

} // namespace

int main(int argc, char** argv) {
    argList::addBoolOption("stock", "Act as one of OpenFOAM's solvers");
    argList::addOption("repeat", "N", "Time the best of N evaluations, and write nothing");
#include "setRootCase.H"
#include "createTime.H"
    const fvMesh mesh(
        IOobject(polyMesh::defaultRegion, runTime.timeName(), runTime, IOobject::MUST_READ));
    const auto file = [&](const word& name, IOobject::readOption read) {
        return IOobject(name, runTime.timeName(), mesh, read);
    };
    const FiniteRate gas(mesh, Thermochemistry::SolverKind::densityBased);
    fluidThermo* const thermo = &gas.thermo();
    PtrList<volScalarField>& Y = dynamic_cast<basicSpecieMixture&>(*thermo).Y();
    const volScalarField rho("rho", thermo->rho());
    const volVectorField U(file("U", IOobject::MUST_READ), mesh);
    const surfaceScalarField phi("phi", linearInterpolate(rho * U) & mesh.Sf());
    const auto turbulence = compressible::turbulenceModel::New(rho, U, phi, *thermo);
    for (const char* name : {molecularDiffusionFactorName, turbulentDiffusionFactorName}) {
        if (isFile(runTime.timePath() / name)) {
            regIOobject::store(new volScalarField(file(name, IOobject::MUST_READ), mesh));
        }
    }
    // decomposePar leaves other values than the neighbours' on a cyclic patch that it cuts.
    for (const word& name : mesh.sortedNames<volScalarField>()) {
        mesh.lookupObjectRef<volScalarField>(name).correctBoundaryConditions();
    }
    const auto diffusion =
        args.found("stock") ? nullptr : std::make_unique<Diffusion>(*thermo, *turbulence);

    std::vector<std::unique_ptr<volScalarField>> inflow;
    std::vector<double*> arrays;
    for (label k = 0; k <= Y.size(); ++k) {
        const volScalarField& field = k < Y.size() ? Y[k] : thermo->he();
        inflow.push_back(
            std::make_unique<volScalarField>(file("inflow." + field.name(), IOobject::NO_READ),
                                             mesh, dimensionedScalar(dimless, Zero)));
        arrays.push_back(inflow.back()->data());
    }
    const auto evaluate = [&] { addAppliedDiffusion(*thermo, arrays.data(), arrays.back()); };
    const auto stockSpecies = [&](label k) { return fvc::laplacian(turbulence->muEff(), Y[k]); };

    if (args.found("repeat")) {
        const auto repeats = args.get<label>("repeat");
        printCost("thermo", mesh, repeats, [&] { thermo->correct(); });
        printCost("diffusion", mesh, repeats, evaluate);
        printCost("laplacians", mesh, repeats, [&] {
            forAll(Y, k) {
                stockSpecies(k);
            }
        });
        return 0;
    }
    evaluate();
    for (const auto& field : inflow) {
        field->primitiveFieldRef() /= mesh.V().field();
        field->write();
    }
    forAll(Y, k) {
        writeAs("laplacian." + Y[k].name(), stockSpecies(k));
    }
    writeAs("laplacian." + thermo->he().name(),
            fvc::laplacian(turbulence->alphaEff(), thermo->he()));
    writeAs("viscosity", turbulence->mu());
    writeAs("conductivity", turbulence->kappa());
    return 0;
}
