// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/NitricOxide.hpp"

#include <Eigen/LU>

namespace ignis {

std::optional<std::size_t> speciesWithAtoms(const Mechanism& mechanism,
                                            const std::vector<std::pair<std::string, int>>& atoms) {
    std::vector<double> wanted(mechanism.elements.size());
    std::size_t found = 0;
    for (std::size_t e = 0; e < wanted.size(); ++e) {
        for (const auto& [symbol, count] : atoms) {
            if (symbol == mechanism.elements[e].symbol) {
                wanted[e] = count;
                ++found;
            }
        }
    }
    for (std::size_t k = 0; found == atoms.size() && k < mechanism.species.size(); ++k) {
        if (mechanism.species[k].atoms == wanted) {
            return k;
        }
    }
    return std::nullopt;
}

NitricOxide::NitricOxide(const Mechanism& mechanism)
    : index(speciesWithAtoms(mechanism, {{"N", 1}, {"O", 1}})) {
    const auto N2 = speciesWithAtoms(mechanism, {{"N", 2}});
    for (std::size_t e = 0; e < mechanism.elements.size(); ++e) {
        for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
            if (mechanism.elements[e].symbol == "N" && mechanism.species[k].atoms[e] > 0 &&
                k != index && k != N2) {
                intermediates_.push_back(k);
            }
        }
    }
}

NitricOxide::Rates NitricOxide::rates(flame::FlameChemistry& chemistry, double T, double p,
                                      const double* Y) const {
    if (!index) {
        return {};
    }
    constexpr double timeToAnswer = 0.01; // s, about that for which gas stays in a jet flame
    const Eigen::Index NO = *index;
    const double density = chemistry.gas().density(T, p, Y);
    const double net = chemistry.rates(T, p, Y)[NO] / density;
    const Eigen::MatrixXd slopes = chemistry.derivatives(T, p, Y) / density;
    Eigen::MatrixXd resistance = -slopes(intermediates_, intermediates_);
    resistance.diagonal().array() += 1 / timeToAnswer;
    const Eigen::VectorXd drive = slopes(intermediates_, NO);
    const Eigen::RowVectorXd effect = slopes(NO, intermediates_);
    const double returned = intermediates_.empty() ? 0 : effect.dot(resistance.lu().solve(drive));
    double destruction = std::max(-slopes(NO, NO) - returned, 0.0);
    if (net + destruction * Y[NO] < 0 && Y[NO] > 0) {
        destruction = -net / Y[NO];
    }
    return {std::max(net + destruction * Y[NO], 0.0), destruction};
}

} // namespace ignis
