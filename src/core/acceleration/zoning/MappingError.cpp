// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/MappingError.hpp"

#include "core/simd/Dense.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {

MappingError measureMappingError(const MappedCells& samples, const IdealGas& gas,
                                 Integrator& direct, Communicator& ranks) {
    std::vector<double> enthalpies(gas.size());
    for (std::size_t k = 0; k < gas.size(); ++k) {
        enthalpies[k] = gas.formationEnthalpy(k);
    }

    const std::vector<Outcome> outcomes = direct.solve(samples.states);
    MappingError error;
    double allChange = 0;
    double allHeat = 0;
    std::size_t state = 0;
    for (const auto& [weights, mapped] : samples.cells) {
        const Problem& problem = samples.states[state];
        std::vector<double> exact(gas.size());
        bool failed = mapped.status == Outcome::Status::failed;
        for (const double weight : weights) {
            const Outcome& outcome = outcomes[state++];
            failed = failed || outcome.status == Outcome::Status::failed;
            dense::addScaled(exact.size(), weight, outcome.dY.data(), exact.data());
        }
        if (failed) {
            continue;
        }
        double heat = 0;
        double heatError = 0;
        for (std::size_t k = 0; k < gas.size(); ++k) {
            const double change =
                exact[k] - (problem.source.empty() ? 0 : problem.dt * problem.source[k]);
            const double difference = mapped.dY[k] - exact[k];
            allChange += std::abs(change);
            heat += enthalpies[k] * change;
            heatError += enthalpies[k] * difference;
            error.massFractions += std::abs(difference);
            error.largest = std::max(error.largest, std::abs(difference));
        }
        allHeat += std::abs(heat);
        error.heatRelease += std::abs(heatError);
        ++error.samples;
    }
    allReduce(ranks,
              {&error.samples, &error.massFractions, &error.heatRelease, &allChange, &allHeat},
              {&error.largest});

    constexpr double nothing = 1e-100; // keeps the quotients finite where nothing reacts
    error.massFractions /= std::max(allChange, nothing);
    error.heatRelease /= std::max(allHeat, nothing);
    return error;
}

} // namespace ignis
