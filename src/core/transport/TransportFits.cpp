// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/TransportFits.hpp"

#include "core/support/Error.hpp"
#include "core/thermo/Nasa.hpp"
#include "core/transport/Collision.hpp"
#include "core/transport/MonchickMason.hpp"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <map>

namespace ignis {
namespace {

void requireTransportData(const Mechanism& mechanism) {
    std::string missing;
    for (const Species& species : mechanism.species) {
        if (!species.transport) {
            missing += " " + species.name;
        } else if (!(species.transport->wellDepth > 0 && species.transport->diameter > 0)) {
            throw InputError("The transport data of " + species.name +
                             " need a positive well depth and diameter.");
        }
    }
    if (!missing.empty()) {
        throw InputError("There are no transport data for these species:" + missing +
                         "\nGive them in a CHEMKIN transport file: --transport on the command "
                         "line, or transportFile in thermophysicalProperties.");
    }
}

/// Least squares with `terms` powers of z = (ln T - centre) scale, at the given temperatures.
template <int terms>
class Fitter {
public:
    Fitter(const std::vector<double>& temperatures, double centre, double scale) {
        for (const double T : temperatures) {
            Powers powers = Powers::Ones();
            for (int i = 1; i < terms; ++i) {
                powers[i] = powers[i - 1] * (std::log(T) - centre) * scale;
            }
            samples_.push_back({T, powers});
        }
    }

    /// Makes the relative errors small, or the absolute ones.
    template <class Function>
    std::array<double, terms> operator()(Function function, bool relative = true) const {
        Eigen::Matrix<double, terms, terms> normal = decltype(normal)::Zero();
        Powers right = Powers::Zero();
        for (const Sample& sample : samples_) {
            const double value = function(sample.T);
            const double weight = relative ? 1 / (value * value) : 1;
            normal.noalias() += weight * sample.powers * sample.powers.transpose();
            right += weight * value * sample.powers;
        }
        std::array<double, terms> coefficients{};
        Powers::Map(coefficients.data()) = normal.llt().solve(right);
        return coefficients;
    }

private:
    using Powers = Eigen::Matrix<double, terms, 1>;
    struct Sample {
        double T;
        Powers powers;
    };
    std::vector<Sample> samples_;
};

} // namespace

TransportFits::TransportFits(const Mechanism& mechanism, bool withRatios)
    : species(mechanism.species) {
    requireTransportData(mechanism);
    // Whatever the thermo data say, the fits cover flames, and stay narrow enough for a quartic.
    double low = 200;
    double high = 6000;
    for (const Species& one : species) {
        low = std::max(low, std::min(one.thermo.bounds.front(), 300.0));
        high = std::min(high, std::max(one.thermo.bounds.back(), 3000.0));
    }
    centre = std::log(low * high) / 2;
    scale = 2 / std::log(high / low);
    std::vector<double> temperatures(50);
    for (std::size_t i = 0; i < temperatures.size(); ++i) {
        temperatures[i] = low + (high - low) * i / (temperatures.size() - 1);
    }
    const Fitter<5> fit(temperatures, centre, scale);

    for (std::size_t i = 0; i < species.size(); ++i) {
        const double W = species[i].molarMass;
        const Collision self(species[i], species[i]);
        pure.push_back(
            {fit([&](double T) { return std::sqrt(self.viscosity(T) / std::sqrt(T * W)); }),
             fit([&](double T) { return pureConductivity(species[i], T) / std::sqrt(T); }), W,
             std::sqrt(W), 1 / W,
             fit([&](double T) { return nasa::heatCapacity(species[i].thermo.at(T), T) - 2.5; },
                 false),
             inelasticCubic(*species[i].transport)});
        for (std::size_t j = 0; j <= i; ++j) {
            const Collision both(species[i], species[j]);
            friction.push_back(
                fit([&](double T) { return T * std::sqrt(T) / both.pressureDiffusivity(T); }));
            wilke.push_back(1 / std::sqrt(8 * (W + species[j].molarMass)));
        }
    }
    if (withRatios) {
        fitRatios(low, high);
    }
    lowRank = LowRankPairs(*this);
}

/// Thermal diffusion in steam goes with the small difference 1.2 C* - 1, so these fits too are made
/// as Cantera's are: to the rows of the table that span all species, or else to the whole table.
void TransportFits::fitRatios(double low, double high) {
    const auto [shallowest, deepest] =
        std::minmax_element(species.begin(), species.end(), [](const Species& a, const Species& b) {
            return a.transport->wellDepth < b.transport->wellDepth;
        });
    const auto& table = monchickMason::temperatures;
    const auto first =
        std::lower_bound(table.begin(), table.end(), low / deepest->transport->wellDepth);
    const auto last = std::lower_bound(first, table.end(), high / shallowest->transport->wellDepth);
    const bool spanned = first != table.begin() && last != table.end() &&
                         last - first >= std::ptrdiff_t{std::tuple_size_v<Ratios::Octic>};
    const std::vector<double> rows(spanned ? first - 1 : table.begin(),
                                   spanned ? last + 1 : table.end());
    const double middle = std::log(rows.front() * rows.back()) / 2;
    ratioScale = 2 / std::log(rows.back() / rows.front());
    const Fitter<std::tuple_size_v<Ratios::Octic>> fit(rows, middle, ratioScale);

    std::map<double, std::size_t> indexOfDipole;
    for (std::size_t i = 0; i < species.size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            const Collision both(species[i], species[j]);
            const double depth = both.wellDepth();
            const auto [entry, isNew] = indexOfDipole.emplace(both.reducedDipole(), ratios.size());
            if (isNew) {
                ratios.push_back({fit([&](double T) { return both.ratioA(T * depth); }, false),
                                  fit([&](double T) { return both.ratioB(T * depth); }, false),
                                  fit([&](double T) { return both.ratioC(T * depth); }, false)});
            }
            pairRatios.push_back({entry->second, middle + std::log(depth)});
        }
    }
}

} // namespace ignis
