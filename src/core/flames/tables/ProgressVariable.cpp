// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/ProgressVariable.hpp"

#include "core/flames/tables/NitricOxide.hpp"
#include "core/flames/tables/RisingStates.hpp"
#include "core/support/Error.hpp"
#include "core/support/Text.hpp"

#include <algorithm>

namespace ignis {
namespace {

/// Errors in T, as shares of the largest heating: the search ends below the first, and weights are
/// refused above the second.
constexpr double goodError = 0.01;
constexpr double tolerableError = 0.1;

/// Sums of H2O, CO2, CO and H2, with the most usual first.
std::vector<std::vector<double>> candidateWeights(const Mechanism& mechanism) {
    const std::array products{speciesWithAtoms(mechanism, {{"H", 2}, {"O", 1}}),
                              speciesWithAtoms(mechanism, {{"C", 1}, {"O", 2}}),
                              speciesWithAtoms(mechanism, {{"C", 1}, {"O", 1}}),
                              speciesWithAtoms(mechanism, {{"H", 2}})};
    std::vector<std::vector<double>> candidates;
    for (const double ofCO2 : {1.0, 0.5, 2.0, 0.0}) {
        for (const double ofCO : {1.0, 0.5, 2.0, 0.0}) {
            for (const double ofH2 : {0.0, 1.0, 4.0, 9.0, -4.0, -9.0}) {
                const std::array values{1.0, ofCO2, ofCO, ofH2};
                std::vector<double>& weights = candidates.emplace_back(mechanism.species.size());
                for (std::size_t i = 0; i < products.size(); ++i) {
                    if (const std::optional<std::size_t> k = products[i]) {
                        weights[*k] = values[i];
                    }
                }
            }
        }
    }
    return candidates;
}

/// The largest error in T with which any state of the track is looked up.
double largestError(const Track& track, const std::vector<double>& weights) {
    const Eigen::VectorXd Yc = track.progress(weights);
    const RisingStates rising(Yc);
    double largest = 0;
    for (Eigen::Index i = 0; i < track.size(); ++i) {
        largest = std::max(largest,
                           std::abs(rising.bracket(Yc[i]).interpolate(track.T()) - track.T()[i]));
    }
    return largest;
}

} // namespace

std::string ProgressVariable::text(const Mechanism& mechanism) const {
    std::string result;
    for (std::size_t k = 0; k < weights.size(); ++k) {
        if (weights[k] != 0) {
            result += (result.empty() ? "" : ", ") + mechanism.species[k].name + ' ' +
                      reading::brief(weights[k]);
        }
    }
    return result;
}

ProgressVariable findProgressVariable(const Mechanism& mechanism, const TableSpec& spec,
                                      const Eigen::VectorXd& Z, const Family& family) {
    double heating = 0;
    for (const Track& track : family) {
        heating = std::max(heating, track.T().maxCoeff() - track.T()[0]);
    }
    const auto judge = [&](const std::vector<double>& weights) {
        ProgressVariable result{weights};
        for (Eigen::Index i = 0; i < Z.size(); ++i) {
            const double error = largestError(family[i], weights);
            if (error > result.error) {
                result.error = error;
                result.worstZ = Z[i];
            }
        }
        return result;
    };

    const bool given = !spec.weights.empty();
    ProgressVariable best{{}, HUGE_VAL};
    for (const auto& weights : given ? std::vector(1, spec.weights) : candidateWeights(mechanism)) {
        constexpr double clearGain = 0.8; // by which less usual weights must do better
        if (best.error > goodError * heating) {
            const ProgressVariable candidate = judge(weights);
            best = candidate.error < clearGain * best.error ? candidate : best;
        }
    }
    if (best.error > tolerableError * heating) {
        throw InputError(
            "the progress variable (" + best.text(mechanism) +
            ") does not rise as the gas burns: " + "at Z = " + reading::brief(best.worstZ) +
            " it mistakes T by " + std::to_string(std::lround(best.error)) + " K. " +
            (given ? "Give other weights, or none to have them chosen"
                   : "No sum of H2O, CO2, CO and H2 did better. Give weights of your own"));
    }
    return best;
}

} // namespace ignis
