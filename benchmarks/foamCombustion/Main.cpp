// SPDX-License-Identifier: GPL-3.0-or-later
// Times the combustion model of a case at its start time: closure, gathering, zoning, balancing,
// integration and scattering, without the flow.
#include "foam/chemistry/acceleration/PstreamCommunicator.hpp"

#include "argList.H"
#include "clockTime.H"
#include "CombustionModel.H"
#include "fvMesh.H"
#include "linear.H"
#include "psiReactionThermo.H"
#include "surfaceFields.H"
#include "turbulentFluidThermoModel.H"

#include <ctime>

using namespace Foam;

int main(int argc, char* argv[]) {
    argList::addOption("repeats", "N", "Evaluations to time, after one that is not (3)");
    argList::addOption("deltaT", "seconds", "The time step, in place of the case's");
    const argList args(argc, argv);
    Time time(Time::controlDictName, args);
    time.setDeltaT(args.lookupOrDefault<scalar>("deltaT", time.deltaTValue()), false);
    const fvMesh mesh(IOobject(fvMesh::defaultRegion, time.timeName(), time, IOobject::MUST_READ));

    autoPtr<psiReactionThermo> thermo = psiReactionThermo::New(mesh);
    const volScalarField rho("rho", thermo->rho());
    const volVectorField U(IOobject("U", time.timeName(), mesh, IOobject::MUST_READ), mesh);
    const surfaceScalarField phi("phi", linearInterpolate(rho * U) & mesh.Sf());
    const auto turbulence = compressible::turbulenceModel::New(rho, U, phi, *thermo);
    auto combustion = CombustionModel<psiReactionThermo>::New(*thermo, *turbulence);

    combustion->correct(); // finds the sub-steps and the costs
    ignisFoam::PstreamCommunicator ranks;
    scalar wall = GREAT;
    scalar cpu = GREAT;
    for (label i = args.lookupOrDefault<label>("repeats", 3); i > 0; --i) {
        const clockTime clock;
        const std::clock_t start = std::clock();
        combustion->correct();
        double elapsed = clock.elapsedTime();
        double used = double(std::clock() - start) / CLOCKS_PER_SEC;
        ignis::allReduce(ranks, {}, {&elapsed, &used});
        wall = min(wall, elapsed);
        cpu = min(cpu, used);
    }
    Info << "Best time: " << wall << " s on the clock, " << cpu << " s of CPU" << endl;
}
