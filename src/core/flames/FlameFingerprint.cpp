// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/FlameFingerprint.hpp"

#include "core/kinetics/Kinetics.hpp"
#include "core/thermo/IdealGas.hpp"

#include <numeric>
#include <optional>
#include <sstream>

namespace ignis {

std::string flameFingerprint(const Mechanism& mechanism, const FlameTransport& transport,
                             double p) {
    std::ostringstream text;
    text.precision(8);
    const auto add = [&](const std::vector<double>& values) {
        for (const double value : values) {
            text << value << ' ';
        }
    };
    const TransportModel& model = transport.model;
    text << model.name() << ' ' << model.soret << ' '
         << (model.stockHeatFlux ? static_cast<int>(*model.stockHeatFlux) : -1) << ' ';
    add(model.lewisNumbers);

    // Every species is present, each in an amount of its own.
    const IdealGas gas(mechanism);
    std::vector<double> X(gas.size());
    std::iota(X.begin(), X.end(), static_cast<double>(X.size()));
    const std::vector<double> Y = gas.massFractions(X);
    const auto batch = pointersToEach(Y);
    Kinetics kinetics(mechanism);
    std::vector<double> forward(mechanism.reactions.size());
    std::vector<double> reverse(forward.size());
    std::vector<double> perSpecies(gas.size());
    // The key is of the molecular data, whatever short cuts the sums over them take.
    const auto theory =
        transport.theory ? std::optional(transport.theory->pairByPair()) : std::nullopt;
    for (const double T : {600.0, 1300.0, 2400.0}) {
        kinetics.progressRates(T, p, Y.data(), forward.data(), reverse.data());
        kinetics.productionRates(T, p, Y.data(), perSpecies.data());
        add(forward);
        add(reverse);
        add(perSpecies);
        for (std::size_t k = 0; k < gas.size(); ++k) {
            add({gas.speciesEnthalpy(k, T), gas.speciesCp(k, T)});
        }
        double mu = 0;
        double lambda = 0;
        if (transport.properties) {
            transport.properties(1, batch.data(), &T, &mu, &lambda);
        } else {
            theory->viscosity(1, batch.data(), &T, &mu);
            theory->conductivity(1, batch.data(), &T, &lambda);
        }
        add({mu, lambda});
        if (model.needsKineticTheory()) {
            theory->diffusivities(1, batch.data(), &T, pointersToEach(perSpecies).data());
            add(perSpecies);
        }
    }
    return text.str();
}

} // namespace ignis
