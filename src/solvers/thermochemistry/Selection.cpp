// SPDX-License-Identifier: GPL-3.0-or-later
// Chooses the thermochemical model of a case.
#include "foam/stock/CombustionTable.hpp"
#include "solvers/thermochemistry/FiniteRate.hpp"
#include "solvers/thermochemistry/PureGas.hpp"

#include <map>

namespace Foam::ignisFoam {

namespace {

std::map<std::string, Thermochemistry::Factory>& enteredModels() {
    static std::map<std::string, Thermochemistry::Factory> factories;
    return factories;
}

} // namespace

void Thermochemistry::enter(const char* name, Factory factory) {
    enteredModels()[name] = factory;
    reserveCombustionModelName(name);
}

std::unique_ptr<Thermochemistry> Thermochemistry::New(const fvMesh& mesh, SolverKind solver) {
    if (solver == SolverKind::densityBased) {
        refuseFlamelets(mesh);
    }
    const auto entered = enteredModels().find(combustionModelName(mesh));
    if (entered != enteredModels().end()) {
        return entered->second(mesh);
    }
    if (solver == SolverKind::densityBased) {
        const dictionary type = checkedIdealGasType(mesh);
        if (type.get<word>("mixture") == "pureMixture") {
            return std::make_unique<PureGas>(mesh);
        }
    }
    return std::make_unique<FiniteRate>(mesh, solver);
}

} // namespace Foam::ignisFoam
