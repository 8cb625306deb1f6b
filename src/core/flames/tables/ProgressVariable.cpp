// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/ProgressVariable.hpp"

#include "core/flames/tables/NitricOxide.hpp"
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
std::vector<Eigen::VectorXd> candidateWeights(const Mechanism& mechanism) {
    const std::array products{speciesWithAtoms(mechanism, {{"H", 2}, {"O", 1}}),
                              speciesWithAtoms(mechanism, {{"C", 1}, {"O", 2}}),
                              speciesWithAtoms(mechanism, {{"C", 1}, {"O", 1}}),
                              speciesWithAtoms(mechanism, {{"H", 2}})};
    std::vector<Eigen::VectorXd> candidates;
    for (const double ofCO2 : {1.0, 0.5, 2.0, 0.0}) {
        for (const double ofCO : {1.0, 0.5, 2.0, 0.0}) {
            for (const double ofH2 : {0.0, 1.0, 4.0, 9.0, -4.0, -9.0}) {
                const std::array values{1.0, ofCO2, ofCO, ofH2};
                Eigen::VectorXd& weights =
                    candidates.emplace_back(Eigen::VectorXd::Zero(mechanism.species.size()));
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

} // namespace

RisingTrack::RisingTrack(const Track& track, const Eigen::VectorXd& fresh,
                         const Eigen::VectorXd& weights)
    : progress_((track.Y().transpose() * weights).array() - fresh.dot(weights)) {
    const double noise = 1e-9 * weights.cwiseAbs().maxCoeff();
    for (Eigen::Index i = std::max_element(progress_.begin(), progress_.end()) - progress_.begin();
         i >= 0 && i < progress_.size(); --i) {
        if (progress_[i] > noise && (kept_.empty() || progress_[i] < progress_[kept_.back()])) {
            kept_.push_back(i);
        }
    }
    std::reverse(kept_.begin(), kept_.end());
}

RisingTrack::Bracket RisingTrack::bracket(double Yc) const {
    const auto to = std::partition_point(kept_.begin(), kept_.end() - 1,
                                         [&](Eigen::Index i) { return progress_[i] < Yc; });
    const bool first = to == kept_.begin();
    const double start = first ? 0 : progress_[to[-1]];
    return {first ? Bracket::unburnt : to[-1], *to,
            std::clamp((Yc - start) / (progress_[*to] - start), 0.0, 1.0)};
}

double RisingTrack::largestError(const Track& track, double freshT) const {
    double largest = 0;
    for (Eigen::Index i = 0; i < track.size(); ++i) {
        double found = freshT;
        if (range() > 0) {
            const auto [from, to, share] = bracket(progress_[i]);
            const double start = from == Bracket::unburnt ? freshT : track.T()[from];
            found = start + share * (track.T()[to] - start);
        }
        largest = std::max(largest, std::abs(found - track.T()[i]));
    }
    return largest;
}

std::string ProgressVariable::text(const Mechanism& mechanism) const {
    std::string result;
    for (Eigen::Index k = 0; k < weights.size(); ++k) {
        if (weights[k] != 0) {
            result += (result.empty() ? "" : ", ") + mechanism.species[k].name + ' ' +
                      reading::brief(weights[k]);
        }
    }
    return result;
}

ProgressVariable findProgressVariable(const Mechanism& mechanism, const TableSpec& spec,
                                      const Eigen::VectorXd& Z, const Family& family) {
    const IdealGas gas(mechanism);
    std::vector<double> freshT;
    double heating = 0;
    for (Eigen::Index i = 0; i < Z.size(); ++i) {
        freshT.push_back(spec.streams.fresh(gas, Z[i]).T);
        if (family[i].size() > 0) {
            heating = std::max(heating, family[i].T().maxCoeff() - freshT[i]);
        }
    }
    const auto judge = [&](const Eigen::VectorXd& weights) {
        ProgressVariable result{weights};
        for (Eigen::Index i = 0; i < Z.size(); ++i) {
            const double error = RisingTrack(family[i], spec.streams.mixed(Z[i]), weights)
                                     .largestError(family[i], freshT[i]);
            if (error > result.error) {
                result.error = error;
                result.worstZ = Z[i];
            }
        }
        return result;
    };

    const bool given = !spec.weights.empty();
    ProgressVariable best{{}, HUGE_VAL};
    for (const Eigen::VectorXd& weights :
         given ? std::vector<Eigen::VectorXd>{Eigen::VectorXd::Map(spec.weights.data(), gas.size())}
               : candidateWeights(mechanism)) {
        constexpr double clearGain = 0.8; // by which less usual weights must do better
        if (best.error > goodError * heating) {
            const ProgressVariable candidate = judge(weights);
            best = candidate.error < clearGain * best.error ? candidate : best;
        }
    }
    if (best.error > tolerableError * heating) {
        throw InputError(
            "the progress variable (" + best.text(mechanism) + ") does not rise as the gas burns: " +
            "at Z = " + reading::brief(best.worstZ) + " it mistakes T by " +
            std::to_string(std::lround(best.error)) + " K. " +
            (given ? "Give other weights, or none to have them chosen"
                   : "No sum of H2O, CO2, CO and H2 did better. Give weights of your own"));
    }
    return best;
}

} // namespace ignis
