// SPDX-License-Identifier: GPL-3.0-or-later
// Times the chemistry model that a case selects, stock or ours, on the case's cells.
//
// The state stays as it is, so every pass solves the same problems, each cell from the sub-step
// that the pass before left. The change of each mass fraction goes to the file "changes".

#include "argList.H"
#include "BasicChemistryModel.H"
#include "psiReactionThermo.H"

#include <ctime>
#include <fstream>

int main(int argc, char** argv) {
    using namespace Foam;
    argList::addArgument("dt", "The time step, s");
    argList::addArgument("seconds", "The least CPU time to measure");
    const argList args(argc, argv);
    const auto dt = args.get<scalar>(1);
    const auto seconds = args.get<scalar>(2);

    const Time runTime(Time::controlDictName, args);
    const fvMesh mesh(
        IOobject(fvMesh::defaultRegion, runTime.timeName(), runTime, IOobject::MUST_READ));
    autoPtr<psiReactionThermo> thermo = psiReactionThermo::New(mesh);
    auto chemistry = BasicChemistryModel<psiReactionThermo>::New(*thermo);

    chemistry->solve(dt);
    const std::clock_t start = std::clock();
    double spent = 0;
    int passes = 0;
    do {
        chemistry->solve(dt);
        ++passes;
        spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    } while (spent < seconds);
    Info << "seconds per cell: " << spent / passes / mesh.nCells() << endl;

    const scalarField rho(thermo->rho()().primitiveField());
    std::ofstream file(runTime.path() / "changes");
    file.precision(17);
    forAll(thermo->composition().species(), k) {
        file << thermo->composition().species()[k].c_str();
        forAll(rho, cell) {
            file << ' ' << chemistry->RR(k)[cell] * dt / rho[cell];
        }
        file << '\n';
    }
}
