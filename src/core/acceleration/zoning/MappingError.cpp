// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/acceleration/zoning/MappingError.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {

MappingError measureMappingError(const std::vector<Problem>& problems,
                                 const std::vector<Outcome>& mapped, const IdealGas& gas,
                                 Integrator& direct, Communicator& ranks) {
    std::vector<double> enthalpies(gas.size());
    for (std::size_t k = 0; k < gas.size(); ++k) {
        enthalpies[k] = gas.formationEnthalpy(k);
    }

    const std::vector<Outcome> exact = direct.solve(problems);
    MappingError error;
    double allChange = 0;
    double allHeat = 0;
    for (std::size_t i = 0; i < problems.size(); ++i) {
        if (exact[i].status == Outcome::Status::failed ||
            mapped[i].status == Outcome::Status::failed) {
            continue;
        }
        const Problem& problem = problems[i];
        double heat = 0;
        double heatError = 0;
        for (std::size_t k = 0; k < gas.size(); ++k) {
            const double change =
                exact[i].dY[k] - (problem.source.empty() ? 0 : problem.dt * problem.source[k]);
            const double difference = mapped[i].dY[k] - exact[i].dY[k];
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
