// SPDX-License-Identifier: GPL-3.0-or-later
// Prints the temperature of hydrogen and air as they ignite at constant pressure.

#include "core/integrators/Integrator.hpp"
#include "core/mechanism/ReadMechanism.hpp"

#include <iostream>

int main(int argc, char** argv) try {
    if (argc != 3) {
        std::cerr << "Usage: reactor chem.inp therm.dat\n";
        return 2;
    }
    const ignis::Mechanism mechanism = ignis::readMechanism({argv[1], argv[2]}).mechanism;
    const auto integrator = ignis::makeIntegrator("rosenbrock", mechanism, {});

    std::vector<double> moles(mechanism.species.size());
    moles[mechanism.findSpecies("H2").value()] = 2;
    moles[mechanism.findSpecies("O2").value()] = 1;
    moles[mechanism.findSpecies("N2").value()] = 3.76;

    ignis::Problem gas;
    gas.T = 1000;
    gas.p = 101325;
    gas.Y = ignis::IdealGas(mechanism).massFractions(moles);
    gas.dt = 5e-5;

    for (int step = 1; step <= 10; ++step) {
        const ignis::Outcome outcome = integrator->solve(gas);
        if (outcome.status == ignis::Outcome::Status::failed) {
            std::cerr << "The integration failed\n";
            return 1;
        }
        gas.T += outcome.dT;
        for (std::size_t k = 0; k < gas.Y.size(); ++k) {
            gas.Y[k] += outcome.dY[k];
        }
        std::cout << step * gas.dt << " s: " << gas.T << " K\n";
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
